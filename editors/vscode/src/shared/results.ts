/** What the server's commands return. docs/json.md describes each field. */

export interface Location {
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

export interface Link {
  node: number | null;
  label: string;
  text: string;
}
export type Value = string | null | Link | { features: Features };
export interface Features {
  [attribute: string]: Value;
}

export interface TreeNode {
  id: number;
  label: string;
  rule: string;
  start: number;
  end: number;
  head: boolean;
  score: number;
  source: Location | null;
  word?: string;
  children?: TreeNode[];
  features?: Features;
}

export interface Edge {
  from: number;
  to: number;
  attribute: string;
  kind: "syntactic" | "semantic";
}

export interface Tree {
  text: string;
  score: number;
  root: TreeNode;
  net?: { edges: Edge[] };
}

export interface Piece {
  start: number;
  end: number;
  label: string;
  text: string;
  rule?: string;
  score?: number;
}

export interface ChartEntry {
  from: number;
  to: number;
  text: string;
  label: string;
  rule: string;
  count: number;
  score: number;
  source: Location | null;
}

export interface TraceEvent extends Partial<Omit<ChartEntry, "count">> {
  engine: string;
  event: "start" | "finish" | "node" | "failure";
  message: string;
  features?: Features;
}

export interface Clash {
  path: string;
  value: string;
  message: string;
  source?: Location | null;
}

export interface Failure extends Location {
  rule: string;
  production: string;
  start: number;
  end: number;
  text: string;
  children: Piece[];
  constraint: string;
  message: string;
  completes?: boolean;
  values: Clash[];
}

export interface Parse {
  sentence: string;
  words: string[];
  status: "full" | "fragments";
  limit: "nodes" | "time" | null;
  readings: number;
  trees: Tree[];
  chart?: ChartEntry[];
  trace?: TraceEvent[];
  failures?: Failure[];
  notices?: string[];
}

export interface Ranking {
  rank: number;
  score: number;
  bestScore: number;
  wanted: Piece[];
  best: Piece[];
}

export interface Explanation {
  words: string[];
  verdict:
    | "parsed"
    | "unknown-word"
    | "failed-constraint"
    | "missing-rule"
    | "outranked"
    | "limit"
    | "empty";
  message: string;
  failures: Failure[];
  unknownWords: { word: string; label: string }[];
  fragments: Piece[];
  ranking?: Ranking | null;
  differences?: Piece[][] | null;
}

export interface Test {
  id: string;
  sentence: string;
  kind: "good" | "bad";
  source: Location;
}

export interface TestResult extends Test {
  passed: boolean;
  message: string;
  explanation?: Explanation;
  tree?: string;
  changes?: { message: string; before: string; after: string }[];
}

export interface KnowledgeBase {
  root: string;
  files: { file: string; kind: string; encoding: string | null }[];
}

export interface Results {
  "ucg.parseSentence": Parse;
  "ucg.explain": Explanation;
  "ucg.unify": { result: string | null };
  "ucg.lookup": { kind: string; name: string; text: string; source: Location }[];
  "ucg.rules": { title: string; production: string; source: Location }[];
  "ucg.knowledgeBases": KnowledgeBase[];
  "ucg.listTests": { file: string; tests: Test[] }[];
  "ucg.runTests": { results: TestResult[] };
  "ucg.stop": null;
}
