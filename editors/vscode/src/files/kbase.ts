/** Which files belong to a knowledge base. This mirrors ucg_lang/workspace/folders.py, because
 * the extension must decide before it starts a server for somebody's unrelated model.txt. */

import { readdir } from "node:fs/promises";
import path from "node:path";

export const KINDS = [
  "model",
  "prsrbase",
  "dictn",
  "dictnref",
  "babel",
  "ovlrbase",
  "segrbase",
  "tagrbase",
  "makrbase",
  "bldrbase",
  "metarule",
];

/** The root of the knowledge base that this file is a part of. */
export async function baseOf(file: string): Promise<string | undefined> {
  const folder = path.dirname(file);
  for (const root of [folder, path.dirname(folder)]) {
    if (kindOf(path.relative(root, file).split(path.sep)) && (await isBase(root))) return root;
  }
  return undefined;
}

async function isBase(root: string): Promise<boolean> {
  const kinds = new Set<string | undefined>();
  for (const name of await namesIn(root)) {
    kinds.add(kindOf([name]));
    if (!kindNamed(name.toLowerCase())) continue;
    for (const inner of await namesIn(path.join(root, name))) kinds.add(kindOf([name, inner]));
  }
  return kinds.has("model") && (kinds.has("prsrbase") || kinds.has("dictn"));
}

function kindOf(parts: string[]): string | undefined {
  const [name = "", folder] = parts.map((part) => part.toLowerCase()).reverse();
  if (folder === "lexicons") return /^([^.].*\.txt|usrlex\d*)$/.test(name) ? "lexicon" : undefined;
  const kind = name.endsWith(".txt") ? kindNamed(name.slice(0, -4)) : undefined;
  return folder === undefined || kindNamed(folder) === kind ? kind : undefined;
}

function kindNamed(stem: string): string | undefined {
  return stem === "cutrbase" ? "ovlrbase" : KINDS.find((kind) => kind === stem);
}

function namesIn(folder: string): Promise<string[]> {
  return readdir(folder).catch(() => []);
}
