/** The extension's side of the parse panel. The drawing is done in webview/. */

import os from "node:os";
import * as vscode from "vscode";
import type { Documents } from "../files/documents";
import type { Server } from "../server/server";
import type { FromPanel, Query, ToPanel } from "../shared/messages";
import { describe, literal } from "../shared/text";
import { answer } from "./answer";
import { pageHtml } from "./page";

export class ParsePanel implements vscode.WebviewPanelSerializer {
  static readonly viewType = "ucg.parse";
  private panel?: vscode.WebviewPanel;
  private query?: Query;
  private ready = false;
  private stale = false;
  private running?: vscode.CancellationTokenSource;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly server: Server,
    private readonly documents: Documents,
  ) {
    context.subscriptions.push(
      vscode.window.registerWebviewPanelSerializer(ParsePanel.viewType, this),
      vscode.debug.onDidChangeBreakpoints(() => this.refresh()),
      vscode.workspace.onDidChangeConfiguration(
        (event) => event.affectsConfiguration("ucg.panel") && this.refresh(),
      ),
      server.onDidChangeGrammar(
        () => vscode.workspace.getConfiguration("ucg").get("panel.live") && this.refresh(),
      ),
    );
  }

  get sentence(): string | undefined {
    return this.query?.sentence;
  }

  show(query: Query): void {
    this.query = query;
    if (!this.panel) {
      const where = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
      this.attach(
        vscode.window.createWebviewPanel(ParsePanel.viewType, "", where, {
          retainContextWhenHidden: true,
        }),
      );
      return;
    }
    this.stale = false;
    this.panel.reveal(this.panel.viewColumn, true);
    if (this.ready) this.post({ type: "ask", query });
  }

  deserializeWebviewPanel(panel: vscode.WebviewPanel, state?: Query): Promise<void> {
    // VS Code revives a hidden tab only when it is shown, by which time we may have another.
    this.panel?.dispose();
    this.query = state ?? this.query;
    this.attach(panel);
    return Promise.resolve();
  }

  private attach(panel: vscode.WebviewPanel): void {
    const { webview } = panel;
    const dist = vscode.Uri.joinPath(this.context.extensionUri, "dist");
    const asset = (name: string) =>
      webview.asWebviewUri(vscode.Uri.joinPath(dist, name)).toString();
    this.panel = panel;
    this.ready = false;
    panel.title = vscode.l10n.t("UCG Parse");
    panel.onDidChangeViewState(() => this.stale && this.refresh());
    panel.onDidDispose(() => {
      this.panel = undefined;
      this.running?.cancel();
    });
    webview.onDidReceiveMessage((message: FromPanel) =>
      this.receive(message).catch((error) =>
        vscode.window.showErrorMessage(literal(describe(error))),
      ),
    );
    webview.options = { enableScripts: true, localResourceRoots: [dist] };
    webview.html = pageHtml({
      script: asset("panel.js"),
      style: asset("panel.css"),
      cspSource: webview.cspSource,
      language: vscode.env.language,
      translations: vscode.l10n.bundle ?? {},
    });
  }

  private async receive(message: FromPanel): Promise<void> {
    switch (message.type) {
      case "ready":
        this.ready = true;
        return this.post({ type: "ask", query: this.query ?? { sentence: "", tab: "tree" } });
      case "query":
        this.query = message.query;
        return this.run(message.query);
      case "stop":
        return this.running?.cancel();
      case "open":
        return this.documents.reveal(message.location, this.panel?.viewColumn);
      case "openRule": {
        const [found] = await this.server.execute("ucg.lookup", {
          uri: this.query?.uri,
          rule: message.rule,
        });
        return found && this.documents.reveal(found.source, this.panel?.viewColumn);
      }
      case "copy":
        await vscode.env.clipboard.writeText(message.text);
        vscode.window.setStatusBarMessage(vscode.l10n.t("Copied the tree."), 3000);
        return;
      case "export":
        return saveSvg(message.print, message.themed);
    }
  }

  /** A hidden panel waits until it is shown. */
  private refresh(): void {
    this.stale = !this.panel?.visible;
    if (!this.stale && this.ready && this.query) void this.run(this.query);
  }

  private async run(query: Query): Promise<void> {
    this.running?.cancel();
    const running = (this.running = new vscode.CancellationTokenSource());
    this.post({ type: "busy", busy: true });
    for await (const message of answer(this.server, query, running.token)) {
      if (this.running !== running) break;
      this.post(message);
    }
    if (this.running === running) this.post({ type: "busy", busy: false });
    running.dispose();
  }

  private post(message: ToPanel): void {
    void this.panel?.webview.postMessage(message);
  }
}

async function saveSvg(print: string, themed: string): Promise<void> {
  const chosen = await vscode.window.showQuickPick(
    [
      { label: vscode.l10n.t("Black on white, for print"), svg: print },
      { label: vscode.l10n.t("In the colours of this theme"), svg: themed },
    ],
    { title: vscode.l10n.t("Export as SVG") },
  );
  if (!chosen) return;
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri ?? vscode.Uri.file(os.homedir());
  const target = await vscode.window.showSaveDialog({
    defaultUri: vscode.Uri.joinPath(folder, "tree.svg"),
    filters: { SVG: ["svg"] },
  });
  if (target) await vscode.workspace.fs.writeFile(target, new TextEncoder().encode(chosen.svg));
}
