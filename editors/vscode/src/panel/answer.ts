/** Puts the panel's query to the server. */

import * as vscode from "vscode";
import { isCancellation, type Server } from "../server/server";
import type { Query, ToPanel } from "../shared/messages";
import { describe, readSpans } from "../shared/text";
import { gutterBreakpoints } from "./breakpoints";

/** The parse comes first, so that the fragments are on show while the explanation is sought. */
export async function* answer(
  server: Server,
  query: Query,
  token: vscode.CancellationToken,
): AsyncGenerator<ToPanel> {
  const { sentence, uri, tab } = query;
  let of: "parse" | "explanation" = "parse";
  try {
    const { breakpoints, notices } = await gutterBreakpoints();
    const parse = await server.execute(
      "ucg.parseSentence",
      {
        uri,
        sentence,
        breakpoints,
        all: true,
        features: true,
        net: true,
        maxTrees: vscode.workspace.getConfiguration("ucg").get("panel.maxTrees"),
        chart: tab === "chart",
        trace: tab === "trace",
        traceRule: (tab === "trace" && query.traceRule) || undefined,
      },
      token,
    );
    parse.notices = [...(parse.notices ?? []), ...notices];
    const [base] = await server.execute("ucg.knowledgeBases", { uri }, token);
    yield { type: "parse", parse, base: base?.root ?? "" };
    if (tab === "chart" || tab === "trace" || (tab !== "explain" && parse.status === "full"))
      return;

    of = "explanation";
    const question = tab === "explain" ? query.question : undefined;
    const spans = readSpans(question?.spans ?? "");
    if (!spans)
      throw new Error(vscode.l10n.t("Write a span of words for each child, such as 0-1 1-3."));
    const [rule, expect] = [question?.rule || undefined, question?.expect || undefined];
    const explanation = await server.execute(
      "ucg.explain",
      { uri, sentence, rule, spans, expect },
      token,
    );
    yield { type: "explanation", explanation };
  } catch (error) {
    yield {
      type: "refusal",
      of,
      message: isCancellation(error) ? vscode.l10n.t("Stopped.") : describe(error),
    };
  }
}
