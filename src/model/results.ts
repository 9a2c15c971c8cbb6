/** What an analysis tells the editor and the CLI. All of it is plain data. */
import type { LanguageId } from "./facts";

/** 1-based, in UTF-16 units. `file` is relative to the analyzed folder, with "/". */
export interface Location {
  file: string;
  line: number;
  column: number;
  /** How much to underline; never reaches past the line. */
  length: number;
}

export interface Notice {
  file: string;
  reason: string;
}

export interface Analysis {
  files: { analyzed: number; skipped: Notice[] };
  /** Files that were used only in part, and limits that were reached. */
  notices: Notice[];
  /** Sorted by location. */
  statics: StaticInfo[];
  /** Sorted by location, after configuration and ignore comments. */
  findings: Finding[];
}

export type Timing = "eager" | "lazy" | "assigned";

export type SingletonPattern =
  | "eager instance"
  | "module instance"
  | "null check"
  | "locked"
  | "double-checked"
  | "compare-exchange"
  | "lazy wrapper"
  | "generic base"
  | "per thread"
  | "configured";

export interface StaticInfo {
  id: string;
  name: string;
  location: Location;
  language: LanguageId;
  timing: Timing;
  singleton: SingletonPattern | null;
  /** Names of the accessors that count as one thing with this storage. */
  accessors: { name: string; location: Location }[];
  /** Never written and holding no object, so it gets no lens by default. */
  isPlainConstant: boolean;
  typeName?: string;
  namespace?: string;
  /** Sentences: what makes it come to exist, then anything else of note. */
  explanation: string[];
  /** A sentence, for languages with threads. */
  threadSafety?: string;
  /** Ids of the statics that are read while it is being made. */
  needs: string[];
  dependents: Dependent[];
}

export interface Dependent {
  /** The static, function or module that the use is written in. */
  user: User;
  location: Location;
  access: "read" | "write" | "call";
  when: "init" | "later";
}

export interface User {
  /** A static's own id when the use is in its initializer or accessor. */
  id: string;
  kind: "static" | "routine" | "module";
  name: string;
  location: Location;
  typeName?: string;
  namespace?: string;
}

export type Severity = "error" | "warning" | "info";

export type RuleId =
  | "read-before-init"
  | "reentrant-init"
  | "racy-lazy-init"
  | "uncached-instance"
  | "shared-subclass-instance"
  | "singleton-bypass"
  | "read-before-configure"
  | "thread-static-initializer"
  | "blocking-init"
  | "repeated-init"
  | "init-cycle"
  | "fragile-init"
  | "ignored-arguments"
  | "weak-lock";

export interface Finding {
  /** Unique, and unchanged when lines move. Baseline files store it. */
  key: string;
  rule: RuleId;
  severity: Severity;
  /** Name of the static, class or export concerned. */
  subject: string;
  /** Id of the subject, when that is a static. */
  subjectId?: string;
  /** Where the subject is declared; for a CommonJS export, where it is assigned. */
  subjectLocation?: Location;
  message: string;
  location: Location;
  /** One step per source line, from the start to the fault. */
  trace: TraceStep[];
  /** Ids of the statics being made when it happens, outermost first. */
  initializing: string[];
  /** Id of a start whose timeline shows it. */
  start?: string;
}

export interface TraceStep {
  message: string;
  location: Location;
}

/** A module to load first, or a type to touch first. */
export interface Start {
  /** The module's path, or the type's full name. */
  id: string;
  kind: "module" | "type";
  isEntry: boolean;
  location: Location;
}

export interface Timeline {
  start: Start;
  events: TimelineEvent[];
}

export interface TimelineEvent {
  /**
   * "begin": a module or type starts to initialize. "static": one got its value. "cycle": a module
   * or type is used while it is still initializing. "fault": a read or re-entry came too early.
   */
  kind: "begin" | "static" | "cycle" | "fault";
  /** How many modules or types are under way around it. */
  depth: number;
  name: string;
  message: string;
  location: Location;
  staticId?: string;
  /** The code that gave a static its value, where that is not its own initializer. */
  madeBy?: string;
}
