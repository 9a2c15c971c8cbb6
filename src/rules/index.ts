import type { Rule } from "../model/rule";
import type { RuleContext } from "./context";
import { ignoredArguments } from "./ignored-arguments";
import { racyLazyInit } from "./racy-lazy-init";
import { repeatedInit } from "./repeated-init";
import { sharedSubclassInstance } from "./shared-subclass-instance";
import { simulationRules } from "./simulation-rules";
import { singletonBypass } from "./singleton-bypass";
import { threadStaticInitializer } from "./thread-static-initializer";
import { uncachedInstance } from "./uncached-instance";
import { weakLock } from "./weak-lock";

export const rules: readonly Rule<RuleContext>[] = [
  ...simulationRules,
  racyLazyInit,
  uncachedInstance,
  sharedSubclassInstance,
  singletonBypass,
  threadStaticInitializer,
  repeatedInit,
  ignoredArguments,
  weakLock,
];
