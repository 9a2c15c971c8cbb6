/** What the extension host and the worker thread say to each other. All of it is plain data. */
import type { Notice } from "../model/results";
import type { Progress } from "../workspace/progress";
import type { queries } from "./queries";

export type QueryName = keyof typeof queries;
export type QueryParams<Name extends QueryName> = Parameters<(typeof queries)[Name]>[1];
export type QueryResult<Name extends QueryName> = Awaited<ReturnType<(typeof queries)[Name]>>;

export interface WorkerOptions {
  /** Keep facts on disk between sessions. */
  cache: boolean;
}

/** Messages name a folder by a number that is never used again once the folder is closed. */
export type HostMessage = Update | Query | { kind: "close"; folder: number };

/** The first update opens the folder. Each one cancels the analysis of the one before. */
export interface Update {
  kind: "update";
  folder: number;
  root: string;
  revision: number;
  /** By path; `undefined` goes back to the file on disk. */
  unsaved: Map<string, string | undefined>;
  changedPaths: string[];
}

export interface Query {
  kind: "query";
  folder: number;
  id: number;
  name: QueryName;
  params: unknown;
}

export type WorkerMessage = { folder: number; revision: number } & WorkerEvent;

export type WorkerEvent =
  /** Folders take turns, so a crash can be laid at the door of the one that started last. */
  | { kind: "started" }
  | { kind: "progress"; progress: Progress }
  | { kind: "analyzed"; summary: AnalysisSummary }
  | { kind: "failed"; failure: Failure }
  | { kind: "answer"; id: number; result?: unknown; failure?: Failure };

export interface Failure {
  message: string;
  stack?: string;
}

/** Sent after every edit, so its size does not grow with the workspace. */
export interface AnalysisSummary {
  milliseconds: number;
  files: number;
  statics: number;
  singletons: number;
  errors: number;
  warnings: number;
  skipped: Sample<Notice>;
  notices: Sample<Notice>;
  configProblems: Notice[];
  /** Languages whose analysis threw, while the others went on. */
  failures: Failure[];
}

/** The first few of what may be very many. */
export interface Sample<Item> {
  first: Item[];
  count: number;
}
