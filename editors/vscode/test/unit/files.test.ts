import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { after, test } from "node:test";
import { betterEncoding } from "../../src/files/encodings";
import { baseOf, KINDS } from "../../src/files/kbase";

const scratch = mkdtempSync(path.join(os.tmpdir(), "ucg-"));
after(() => rmSync(scratch, { recursive: true }));

/** Makes the files in a new folder, and gives those that are claimed. */
async function claimed(names: string[]): Promise<string[]> {
  const root = mkdtempSync(path.join(scratch, "语法 库"));
  const files = names.map((name) => path.join(root, name));
  for (const file of files) {
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, "");
  }
  const bases = await Promise.all(files.map(baseOf));
  return names.filter((_, index) => bases[index] === root);
}

test("a base's files are claimed, and its neighbours are not", async () => {
  const ours = ["model.txt", "prsrbase.txt", "cutrbase.txt", "lexicons/a.txt", "lexicons/usrlex1"];
  const others = ["notes.txt", "dictn.bak", "old/dictn.txt", "lexicons/.a.txt", "dictn/babel.txt"];
  assert.deepEqual(await claimed([...ours, ...others]), ours);
});

test("a file may be in a folder of its name, in any letter case", async () => {
  const names = ["Model/model.TXT", "dictn/DICTN.txt"];
  assert.deepEqual(await claimed(names), names);
});

test("another project's model.txt is left alone", async () => {
  assert.deepEqual(await claimed(["model.txt", "babel.txt", "lexicons/a.txt"]), []);
});

test("the kinds of file are the compiler's", () => {
  const source = readFileSync("../../ucg_lang/compiler/kinds.py", "utf8");
  const kinds = [...source.matchAll(/(?:FileKind|_unparsed)\(\s*"(\w+)"/g)].map(
    (match) => match[1],
  );
  assert.deepEqual(new Set(kinds), new Set([...KINDS, "lexicon"]));
});

test("a file is reopened only if it was misread", () => {
  const gbk = Buffer.from("2424c6bbb9fb", "hex"); // $$苹果
  const utf8 = Buffer.from("$$ 我们都很喜欢吃苹果");
  assert.equal(betterEncoding(gbk, "utf8"), "gb18030");
  assert.equal(betterEncoding(gbk, "windows1252"), "gb18030");
  assert.equal(betterEncoding(gbk, "gbk"), undefined);
  assert.equal(betterEncoding(utf8, "utf8"), undefined);
  assert.equal(betterEncoding(utf8, "gbk"), "utf8");
  assert.equal(betterEncoding(Buffer.concat([utf8, Buffer.of(0xb9)]), "utf8"), undefined);
  assert.equal(betterEncoding(Buffer.from("np -> !n"), "gbk"), undefined);
  assert.equal(betterEncoding(Buffer.from("\ufeff苹果", "utf16le"), "utf16le"), undefined);
});
