/** A breakpoint in a rule's gutter is that rule's breakpoint. Its condition may give spans. */

import * as vscode from "vscode";
import { baseOf } from "../files/kbase";
import { readSpans, type Span } from "../shared/text";

export async function gutterBreakpoints() {
  const breakpoints: { uri: string; line: number; spans: Span[] }[] = [];
  const notices: string[] = [];
  for (const mark of vscode.debug.breakpoints) {
    if (!(mark instanceof vscode.SourceBreakpoint) || !mark.enabled) continue;
    const { uri, range } = mark.location;
    if (uri.scheme !== "file" || !(await baseOf(uri.fsPath))) continue;
    const line = range.start.line + 1;
    const spans = readSpans(mark.condition ?? "");
    if (!spans) {
      notices.push(
        vscode.l10n.t(
          "The condition of the breakpoint on line {0} is ignored. Write a span of words for each child, such as 0-1 1-3.",
          line,
        ),
      );
    }
    breakpoints.push({ uri: uri.toString(), line, spans: spans ?? [] });
  }
  return { breakpoints, notices };
}
