/** What a rule's lens and a meta-rule's lens show. */

import * as vscode from "vscode";
import type { Documents } from "../files/documents";
import type { ParsePanel } from "../panel/panel";
import type { Location } from "../shared/results";
import { literal } from "../shared/text";
import { type Place, place } from "./lookups";

export interface RuleTests {
  uri: string;
  rule: string;
  tests: { sentence: string; source: Location }[];
}

export function showTests(
  { uri, rule, tests }: RuleTests,
  panel: ParsePanel,
  documents: Documents,
): void {
  if (!tests.length) {
    void vscode.window.showInformationMessage(
      literal(vscode.l10n.t("No test sentence uses the rule {0}.", rule)),
    );
    return;
  }
  const picker = vscode.window.createQuickPick<Place & { sentence: string }>();
  const buttons = [
    { iconPath: new vscode.ThemeIcon("go-to-file"), tooltip: vscode.l10n.t("Go to Test") },
  ];
  picker.placeholder = vscode.l10n.t("Test sentences that use {0}. Choose one to parse it.", rule);
  picker.items = tests.map(({ sentence, source }) => ({
    ...place(sentence, source),
    sentence,
    buttons,
  }));
  picker.onDidAccept(() => {
    const sentence = picker.selectedItems[0]?.sentence;
    picker.hide();
    if (sentence) panel.show({ sentence, uri, tab: "tree" });
  });
  picker.onDidTriggerItemButton(({ item }) => documents.reveal(item.source));
  picker.onDidHide(() => picker.dispose());
  picker.show();
}

/** Read-only documents that hold the rules to which meta-rules expand. */
export class Expansions implements vscode.TextDocumentContentProvider {
  static readonly scheme = "ucg-expansion";
  private readonly texts = new Map<string, string>();
  private readonly changed = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidChange = this.changed.event;

  provideTextDocumentContent(uri: vscode.Uri): string {
    return this.texts.get(uri.toString()) ?? "";
  }

  async show({ title, text }: { title: string; text: string }): Promise<void> {
    const uri = vscode.Uri.from({
      scheme: Expansions.scheme,
      path: `/${title.replaceAll("/", " ")}`,
    });
    this.texts.set(uri.toString(), text);
    this.changed.fire(uri);
    const document = await vscode.workspace.openTextDocument(uri);
    await vscode.languages.setTextDocumentLanguage(document, "ucg");
    await vscode.window.showTextDocument(document, {
      viewColumn: vscode.ViewColumn.Beside,
      preserveFocus: true,
    });
  }
}
