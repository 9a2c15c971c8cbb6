import type { Analysis, Finding, RuleId, StaticInfo } from "../../model/results";
import { compareText } from "../locations";
import { compareSeverities } from "./graph";

/** What the sidebar lists. Long lists are cut, so that it stays small enough for the editor. */
export interface Summary {
  /** Most dependents first. */
  singletons: Listed<SingletonSummary>;
  /** Worst first. */
  rules: { rule: RuleId; findings: Listed<FindingSummary> }[];
}

export interface Listed<Item> {
  items: Item[];
  total: number;
}

export interface SingletonSummary extends Pick<
  StaticInfo,
  "id" | "name" | "location" | "timing" | "singleton" | "isPlainConstant"
> {
  dependents: number;
  duringInit: number;
}

export type FindingSummary = Pick<
  Finding,
  "key" | "severity" | "subject" | "message" | "location" | "start"
>;

const LIST_LIMIT = 300;

export function summarize({ statics, findings }: Analysis): Summary {
  const singletons = statics
    .filter((info) => info.singleton !== null)
    .sort((a, b) => b.dependents.length - a.dependents.length || compareText(a.name, b.name));
  const worstFirst = findings.toSorted((a, b) => compareSeverities(a.severity, b.severity));
  return {
    singletons: list(singletons, summarizeSingleton),
    rules: [...new Set(worstFirst.map((finding) => finding.rule))].map((rule) => ({
      rule,
      findings: list(
        worstFirst.filter((finding) => finding.rule === rule),
        ({ key, severity, subject, message, location, start }) => {
          return { key, severity, subject, message, location, start };
        },
      ),
    })),
  };
}

function summarizeSingleton(info: StaticInfo): SingletonSummary {
  const { id, name, location, timing, singleton, isPlainConstant, dependents } = info;
  const duringInit = dependents.filter((dependent) => dependent.when === "init").length;
  return {
    id,
    name,
    location,
    timing,
    singleton,
    isPlainConstant,
    dependents: dependents.length,
    duringInit,
  };
}

function list<Source, Item>(all: Source[], shorten: (source: Source) => Item): Listed<Item> {
  return { items: all.slice(0, LIST_LIMIT).map(shorten), total: all.length };
}
