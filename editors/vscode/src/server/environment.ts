/** The extension's own Python environment, into which it installs the wheel that it carries. */

import { createHash } from "node:crypto";
import { readdir, readFile, writeFile } from "node:fs/promises";
import path from "node:path";
import * as vscode from "vscode";
import { onPath, type Program, pythonIn, run, throughPython } from "./programs";

export class OwnEnvironment {
  readonly program: Program;
  private readonly folder: string;
  private readonly stamp: string;

  constructor(private readonly context: vscode.ExtensionContext) {
    this.folder = path.join(context.globalStorageUri.fsPath, "server");
    this.stamp = path.join(this.folder, "installed-wheel");
    this.program = throughPython(pythonIn(this.folder));
  }

  async state(): Promise<"absent" | "outdated" | "current"> {
    const installed = await readFile(this.stamp, "utf8").catch(() => undefined);
    if (installed === undefined) return "absent";
    return installed === (await digest(await this.wheel())) ? "current" : "outdated";
  }

  /** False if the user cancels. */
  async install(preferred?: string): Promise<boolean> {
    const title = vscode.l10n.t("Installing the UCG server");
    const options = { title, location: vscode.ProgressLocation.Notification, cancellable: true };
    return vscode.window.withProgress(options, async (_, token) => {
      const controller = new AbortController();
      const { signal } = controller;
      token.onCancellationRequested(() => controller.abort());
      try {
        const wheel = await this.wheel();
        await run(await recentPython(preferred), ["-m", "venv", "--clear", this.folder], {
          signal,
        });
        const pip = { command: this.program.command, args: ["-I", "-m", "pip"] };
        await run(pip, ["install", "--quiet", "--disable-pip-version-check", "--no-input", wheel], {
          signal,
        });
        await writeFile(this.stamp, await digest(wheel));
        return true;
      } catch (error) {
        if (signal.aborted) return false;
        throw error;
      }
    });
  }

  private async wheel(): Promise<string> {
    const folder = this.context.asAbsolutePath("server");
    const name = (await readdir(folder).catch(() => [])).find((each) => each.endsWith(".whl"));
    if (!name) throw new Error(vscode.l10n.t("This build of the extension carries no server."));
    return path.join(folder, name);
  }
}

async function digest(file: string): Promise<string> {
  return createHash("sha256")
    .update(await readFile(file))
    .digest("hex");
}

async function recentPython(preferred?: string): Promise<Program> {
  const names = ["python3", "python", "py", "python3.14", "python3.13", "python3.12", "python3.11"];
  const check = "import sys, ensurepip; print(sys.version_info >= (3, 11))";
  for (const command of [
    ...(preferred ? [preferred] : []),
    ...names.flatMap((name) => onPath(name)),
  ]) {
    const python = { command, args: ["-I"] };
    const said = await run(python, ["-c", check], { timeout: 30_000 }).catch(() => "");
    if (said.trim() === "True") return python;
  }
  throw new Error(
    vscode.l10n.t(
      "UCG needs Python 3.11 or later, with its venv module. Install it, then restart VS Code.",
    ),
  );
}
