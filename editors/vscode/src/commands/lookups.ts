/** Commands that ask the knowledge base a question: Go to Rule, Look Up Word and Unify. */

import path from "node:path";
import * as vscode from "vscode";
import type { Documents } from "../files/documents";
import type { Server } from "../server/server";
import type { Location } from "../shared/results";
import { literal } from "../shared/text";

export interface Place extends vscode.QuickPickItem {
  source: Location;
}

export function place(label: string, source: Location, detail?: string): Place {
  const description = `${path.basename(source.file)}:${source.line}`;
  return {
    label: literal(label),
    description,
    detail: detail && literal(detail.replace(/\s+/g, " ")),
    source,
  };
}

export async function goToRule(server: Server, documents: Documents): Promise<void> {
  const rules = await server.execute("ucg.rules", { uri: documents.current() });
  const chosen = await vscode.window.showQuickPick(
    rules.map((rule) => ({
      label: literal(rule.title),
      description: literal(rule.production),
      source: rule.source,
    })),
    { placeHolder: vscode.l10n.t("A rule's title or production"), matchOnDescription: true },
  );
  if (chosen) await documents.reveal(chosen.source);
}

export async function lookUpWord(server: Server, documents: Documents): Promise<void> {
  const uri = documents.current();
  const editor = vscode.window.activeTextEditor;
  const title = vscode.l10n.t("Look Up Word");
  const word =
    editor?.document.getText(editor.selection).trim() ||
    (await vscode.window.showInputBox({ title, ignoreFocusOut: true }))?.trim();
  if (!word) return;
  const entries = await server.execute("ucg.lookup", { uri, word });
  const matches = entries.length
    ? entries
    : await server.execute("ucg.lookup", { uri, text: word });
  if (!matches.length) {
    void vscode.window.showInformationMessage(
      literal(vscode.l10n.t("“{0}” is in no dictionary.", word)),
    );
    return;
  }
  const placeHolder = entries.length
    ? word
    : vscode.l10n.t("“{0}” has no entry. These records mention it.", word);
  const chosen = await vscode.window.showQuickPick(
    matches.map((match) => place(match.name, match.source, match.text)),
    { title, placeHolder, matchOnDetail: true },
  );
  if (chosen) await documents.reveal(chosen.source);
}

let lastUnified: string[] = [];

export async function unify(server: Server, documents: Documents): Promise<void> {
  const uri = documents.current();
  const prompts = [
    vscode.l10n.t("The attribute, such as 语义类"),
    vscode.l10n.t("The first value, as you would write it in a rule"),
    vscode.l10n.t("The second value"),
  ];
  const answers: string[] = [];
  for (const [step, prompt] of prompts.entries()) {
    const title = `${vscode.l10n.t("Unify")} (${step + 1}/${prompts.length})`;
    const answer = await vscode.window.showInputBox({
      title,
      prompt,
      value: lastUnified[step],
      ignoreFocusOut: true,
    });
    if (!answer?.trim()) return;
    answers.push(answer.trim());
  }
  lastUnified = answers;
  const [attribute = "", left = "", right = ""] = answers;
  const { result } = await server.execute("ucg.unify", { uri, attribute, left, right });
  const said =
    result === null
      ? vscode.l10n.t("{0} and {1} do not unify.", left, right)
      : vscode.l10n.t("{0} and {1} unify to {2}", left, right, result);
  void vscode.window.showInformationMessage(literal(said));
}
