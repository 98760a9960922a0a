/** Finding and running programs. Nothing here goes through a shell. */

import { execFile } from "node:child_process";
import { statSync } from "node:fs";
import os from "node:os";
import path from "node:path";

export interface Program {
  command: string;
  args: string[];
}
export interface Ucg extends Program {
  version: string;
}

const WINDOWS = process.platform === "win32";

/** Resolves to the standard output; rejects with the last lines of the error output. */
export function run(
  program: Program,
  args: string[],
  options: { timeout?: number; signal?: AbortSignal } = {},
): Promise<string> {
  const env = { ...process.env, PYTHONUTF8: "1" };
  return new Promise((resolve, reject) => {
    execFile(
      program.command,
      [...program.args, ...args],
      { ...options, env, windowsHide: true },
      (error, stdout, stderr) => {
        if (!error) return resolve(stdout);
        const said = (stderr.trim() || stdout.trim()).split("\n").slice(-4).join("\n");
        reject(new Error(said || error.message));
      },
    );
  });
}

/** Relative entries are passed over: they would run a program from the user's project. */
export function onPath(name: string, searched = process.env.PATH ?? ""): string[] {
  const folders = new Set(searched.split(path.delimiter).filter((each) => path.isAbsolute(each)));
  const file = WINDOWS && !name.endsWith(".exe") ? `${name}.exe` : name;
  return [...folders].map((folder) => path.join(folder, file)).filter(isFile);
}

export function pythonIn(environment: string): string {
  return path.join(environment, ...(WINDOWS ? ["Scripts", "python.exe"] : ["bin", "python"]));
}

/** `-P` keeps a folder named ucg_lang in the working directory from being imported. */
export function throughPython(python: string): Program {
  return { command: python, args: ["-P", "-m", "ucg_lang"] };
}

/** What `ucg.server.path` names: `ucg` or a Python, by a path or by a name on PATH. */
export function fromSetting(setting: string, folder = os.homedir()): Program {
  const written = setting
    .replace(/^~(?=[\\/])/, () => os.homedir())
    .replaceAll("${workspaceFolder}", () => folder);
  const command =
    (/[\\/]/.test(written) ? undefined : onPath(written)[0]) ?? path.resolve(folder, written);
  return /^(python|pypy|py\b)/i.test(path.basename(command))
    ? throughPython(command)
    : { command, args: [] };
}

/** The first that answers as UCG does. An unrelated grep is also called `ucg`. */
export async function firstUcg(
  candidates: Program[],
  log: (line: string) => void,
): Promise<Ucg | undefined> {
  for (const program of candidates) {
    const said = await run(program, ["--version"], { timeout: 60_000 }).catch(String);
    log(`${program.command}: ${said.trim()}`);
    const version = /^ucg (\d\S*)/m.exec(said)?.[1];
    if (version) return { ...program, version };
  }
  return undefined;
}

function isFile(file: string): boolean {
  try {
    return statSync(file).isFile();
  } catch {
    return false;
  }
}
