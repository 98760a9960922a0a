/** New Knowledge Base: `ucg init` for those who have no `ucg` in their terminal. */

import * as vscode from "vscode";
import { run } from "../server/programs";
import type { Server } from "../server/server";

export async function newKnowledgeBase(server: Server): Promise<void> {
  const program = await server.commandLine();
  const chosen = await vscode.window.showOpenDialog({
    title: vscode.l10n.t("A folder for your copy of the bundled grammar"),
    canSelectFiles: false,
    canSelectFolders: true,
  });
  const folder = chosen?.[0];
  if (!folder) return;
  await run(program, ["init", folder.fsPath]);
  if (vscode.workspace.getWorkspaceFolder(folder)) {
    await vscode.window.showTextDocument(vscode.Uri.joinPath(folder, "prsrbase.txt"));
  } else {
    const forceNewWindow = vscode.workspace.workspaceFolders !== undefined;
    await vscode.commands.executeCommand("vscode.openFolder", folder, { forceNewWindow });
  }
}
