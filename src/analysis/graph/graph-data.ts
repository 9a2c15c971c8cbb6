/** The graph as it travels to the page. Files and nodes are named by position, to keep it small. */
import type { Dependent, Finding, StaticInfo, User } from "../../model/results";

export interface GraphData {
  files: string[];
  nodes: NodeData[];
  edges: EdgeData[];
  findings: FindingData[];
}

export type Spot = [file: number, line: number, column: number, length: number];

export interface NodeData {
  id: string;
  name: string;
  /** An "export" is a class, enum or other binding that is here only as a finding's subject. */
  kind: User["kind"] | "export";
  spot: Spot;
  typeName?: string;
  namespace?: string;
  static?: StaticFacts;
}

export type StaticFacts = Pick<
  StaticInfo,
  "timing" | "singleton" | "accessors" | "explanation" | "threadSafety"
>;

/** Without uses, `from` reaches `to` only through the functions that it calls. */
export type EdgeData = [from: number, to: number, uses: UseData[]];

export type UseData = [spot: Spot, access: Dependent["access"], when: Dependent["when"]];

export interface FindingData {
  finding: Finding;
  /** In the order in which they run; the subject comes last. */
  nodes: number[];
  edges: number[];
}
