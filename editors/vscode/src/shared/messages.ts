/** What the extension and its panel say to each other. */

import type { Explanation, Location, Parse } from "./results";

export type Tab = "tree" | "net" | "explain" | "chart" | "trace";

/** What the panel wants to see. The panel keeps it, so it outlives a reload of the window. */
export interface Query {
  sentence: string;
  tab: Tab;
  /** A file of the knowledge base. */
  uri?: string;
  /** The fields of the Explain tab, as typed. */
  question?: { rule: string; spans: string; expect: string };
  traceRule?: string;
}

export type ToPanel =
  | { type: "ask"; query: Query }
  | { type: "busy"; busy: boolean }
  | { type: "parse"; parse: Parse; base: string }
  | { type: "explanation"; explanation: Explanation }
  | { type: "refusal"; of: "parse" | "explanation"; message: string };

export type FromPanel =
  | { type: "ready" }
  | { type: "query"; query: Query }
  | { type: "stop" }
  | { type: "open"; location: Location }
  | { type: "openRule"; rule: string }
  | { type: "copy"; text: string }
  | { type: "export"; themed: string; print: string };
