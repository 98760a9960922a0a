/** Parse Sentence and Explain Sentence. */

import * as vscode from "vscode";
import type { Documents } from "../files/documents";
import type { ParsePanel } from "../panel/panel";
import type { Tab } from "../shared/messages";
import { sentenceOnLine } from "../shared/text";

/** Takes the selection, else the line's sentence, else asks. A keybinding may give the sentence. */
export async function showSentence(
  panel: ParsePanel,
  documents: Documents,
  tab: Tab,
  given: unknown,
): Promise<void> {
  const sentence =
    (typeof given === "string" ? given : atCursor()) ??
    (await vscode.window.showInputBox({
      title:
        tab === "explain" ? vscode.l10n.t("Explain Sentence") : vscode.l10n.t("Parse Sentence"),
      prompt: vscode.l10n.t("A sentence: raw, segmented or tagged"),
      value: panel.sentence,
      ignoreFocusOut: true,
    }));
  if (sentence !== undefined) panel.show({ sentence, tab, uri: documents.current() });
}

function atCursor(): string | undefined {
  const editor = vscode.window.activeTextEditor;
  if (!editor) return undefined;
  const { document, selection } = editor;
  const selected = document.getText(selection).trim();
  if (selected) return selected.replace(/\s*[\r\n]\s*/g, " ");
  const line = document.lineAt(selection.active).text;
  const sentence = sentenceOnLine(line, document.languageId, selection.active.character);
  // In somebody's notes or code, only a line of Chinese is likely to be meant.
  return document.languageId.startsWith("ucg") || /\p{Script=Han}/u.test(line)
    ? sentence
    : undefined;
}
