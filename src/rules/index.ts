import type { Rule } from "../model/rule";
import { blockingInit } from "./blocking-init";
import type { RuleContext } from "./context";
import { fragileInit } from "./fragile-init";
import { ignoredArguments } from "./ignored-arguments";
import { initCycle } from "./init-cycle";
import { racyLazyInit } from "./racy-lazy-init";
import { readBeforeConfigure } from "./read-before-configure";
import { readBeforeInit } from "./read-before-init";
import { reentrantInit } from "./reentrant-init";
import { repeatedInit } from "./repeated-init";
import { sharedSubclassInstance } from "./shared-subclass-instance";
import { singletonBypass } from "./singleton-bypass";
import { threadStaticInitializer } from "./thread-static-initializer";
import { uncachedInstance } from "./uncached-instance";
import { weakLock } from "./weak-lock";

export const rules: readonly Rule<RuleContext>[] = [
  readBeforeInit,
  reentrantInit,
  readBeforeConfigure,
  blockingInit,
  initCycle,
  fragileInit,
  racyLazyInit,
  uncachedInstance,
  sharedSubclassInstance,
  singletonBypass,
  threadStaticInitializer,
  repeatedInit,
  ignoredArguments,
  weakLock,
];
