/** Gives the files of a knowledge base their language and their true encoding, and opens them. */

import * as vscode from "vscode";
import type { Location } from "../shared/results";
import { describe, utf16Column } from "../shared/text";
import { betterEncoding } from "./encodings";
import { baseOf } from "./kbase";

export const LANGUAGES = ["ucg", "ucg-sentences", "ucg-test"];
export const MODEL_FILES = "**/[mM][oO][dD][eE][lL].[tT][xX][tT]";

export function isOurs(document: vscode.TextDocument): boolean {
  return document.uri.scheme === "file" && LANGUAGES.includes(document.languageId);
}

export async function workspaceHasBase(): Promise<boolean> {
  const models = await vscode.workspace.findFiles(MODEL_FILES, "**/node_modules/**", 200);
  return (await Promise.all(models.map((uri) => baseOf(uri.fsPath)))).some(Boolean);
}

export class Documents implements vscode.Disposable {
  /** Each document is claimed once, so the user may still choose another language or encoding. */
  private readonly claims = new Map<string, Promise<boolean>>();
  private readonly subscriptions: vscode.Disposable[];
  private lastUsed?: vscode.Uri;

  constructor(
    private readonly log: vscode.LogOutputChannel,
    private readonly onClaim: () => void,
  ) {
    const names = vscode.workspace.createFileSystemWatcher("**/*.[tT][xX][tT]", false, true, true);
    this.subscriptions = [
      names,
      // A new file may complete a base whose other files are open already.
      names.onDidCreate(() => this.claimAll()),
      vscode.workspace.onDidOpenTextDocument((document) => this.claim(document)),
      vscode.workspace.onDidCloseTextDocument((document) => {
        if (document.isClosed) this.claims.delete(document.uri.toString());
      }),
      vscode.window.onDidChangeActiveTextEditor(() => this.current()),
    ];
    this.claimAll();
  }

  /** The file whose knowledge base a command should use. */
  current(): string | undefined {
    const document = vscode.window.activeTextEditor?.document;
    if (document && isOurs(document)) this.lastUsed = document.uri;
    return this.lastUsed?.toString();
  }

  /** Shows a place in a file, in any column but `avoid`. */
  async reveal(location: Location, avoid?: vscode.ViewColumn): Promise<void> {
    const document = await vscode.workspace.openTextDocument(vscode.Uri.file(location.file));
    await this.claim(document);
    const position = (line: number, column: number) => {
      const { lineNumber, text } = document.lineAt(Math.min(line, document.lineCount) - 1);
      return new vscode.Position(lineNumber, utf16Column(text, column));
    };
    const selection = new vscode.Range(
      position(location.line, location.column),
      position(location.endLine, location.endColumn),
    );
    const columns = [
      ...vscode.window.visibleTextEditors.filter((editor) => editor.document === document),
      ...vscode.window.tabGroups.all,
    ].map((each) => each.viewColumn);
    const viewColumn =
      avoid && (columns.find((column) => column && column !== avoid) ?? vscode.ViewColumn.Beside);
    await vscode.window.showTextDocument(document, { selection, viewColumn });
  }

  dispose(): void {
    vscode.Disposable.from(...this.subscriptions).dispose();
  }

  private claimAll(): void {
    for (const document of vscode.workspace.textDocuments) void this.claim(document);
  }

  private async claim(document: vscode.TextDocument): Promise<void> {
    if (document.uri.scheme !== "file") return;
    const key = document.uri.toString();
    const claim = this.claims.get(key) ?? this.adopt(document);
    this.claims.set(key, claim);
    if (!(await claim)) this.claims.delete(key);
  }

  private async adopt(document: vscode.TextDocument): Promise<boolean> {
    const plain = document.languageId === "plaintext";
    if (!(plain ? await baseOf(document.uri.fsPath) : isOurs(document))) return false;
    try {
      const bytes = await vscode.workspace.fs.readFile(document.uri);
      const encoding = betterEncoding(bytes, document.encoding);
      if (encoding && !document.isDirty) await reopen(document, encoding);
    } catch (error) {
      this.log.warn(describe(error));
    }
    if (document.isClosed) return false;
    if (plain) await vscode.languages.setTextDocumentLanguage(document, "ucg");
    this.current();
    this.onClaim();
    return true;
  }
}

/** Reloading sends the cursor to the end, away from the definition that the user came for. */
async function reopen(document: vscode.TextDocument, encoding: string): Promise<void> {
  let cursors: [vscode.TextEditor, vscode.Position][] | undefined;
  const listener = vscode.workspace.onDidChangeTextDocument((event) => {
    if (event.document !== document) return;
    cursors ??= vscode.window.visibleTextEditors
      .filter((editor) => editor.document === document)
      .map((editor) => [editor, editor.selection.start]);
  });
  try {
    await vscode.workspace.openTextDocument(document.uri, { encoding });
  } finally {
    listener.dispose();
  }
  for (const [editor, cursor] of cursors ?? []) {
    editor.selection = new vscode.Selection(cursor, cursor);
    editor.revealRange(editor.selection, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
  }
}
