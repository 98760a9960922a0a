/** Where the server is: the setting, the Python environment, PATH, or the extension's own copy. */

import * as vscode from "vscode";
import type { OwnEnvironment } from "./environment";
import { firstUcg, fromSetting, onPath, throughPython, type Ucg } from "./programs";

/** The part of the Python extension's API that we use. */
interface PythonApi {
  environments: {
    getActiveEnvironmentPath(): { path: string };
    resolveEnvironment(path: {
      path: string;
    }): Promise<{ executable: { uri?: vscode.Uri } } | undefined>;
  };
}

export async function locate(
  own: OwnEnvironment,
  log: vscode.LogOutputChannel,
): Promise<Ucg | undefined> {
  const note = (line: string) => log.info(line);
  const setting = vscode.workspace.getConfiguration("ucg").get<string>("server.path")?.trim();
  if (setting) {
    const folder = vscode.workspace.isTrusted
      ? vscode.workspace.workspaceFolders?.[0]?.uri.fsPath
      : undefined;
    const found = await firstUcg([fromSetting(setting, folder)], note);
    if (found) return found;
    throw new Error(
      vscode.l10n.t("The setting ucg.server.path is {0}, which does not run UCG.", setting),
    );
  }
  const python = await selectedPython();
  const found = await firstUcg(
    [
      ...(python ? [throughPython(python)] : []),
      ...onPath("ucg").map((command) => ({ command, args: [] })),
    ],
    note,
  );
  if (found) return found;
  const state = await own.state();
  if (state === "absent" || (state === "outdated" && !(await own.install(python))))
    return undefined;
  return firstUcg([own.program], note);
}

export async function selectedPython(): Promise<string | undefined> {
  if (!vscode.workspace.isTrusted) return undefined;
  try {
    const api = await vscode.extensions.getExtension<PythonApi>("ms-python.python")?.activate();
    const active = await api?.environments.resolveEnvironment(
      api.environments.getActiveEnvironmentPath(),
    );
    return active?.executable.uri?.fsPath;
  } catch {
    return undefined; // a broken Python extension must not keep us from looking on PATH
  }
}
