import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";

const read = (file: string) => readFileSync(file, "utf8");
const catalogue = (file: string) => JSON.parse(read(file)) as Record<string, string>;
const found = (text: string, pattern: RegExp) =>
  new Set([...text.matchAll(pattern)].map((match) => match[1]));

test("every message has its Chinese, with the same placeholders", () => {
  const source = ["src", "webview"]
    .flatMap((folder) =>
      readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) =>
        path.join(folder, name),
      ),
    )
    .filter((file) => file.endsWith(".ts"))
    .map(read)
    .join("\n");
  const chinese = catalogue("l10n/bundle.l10n.zh-cn.json");
  assert.deepEqual(new Set(Object.keys(chinese)), found(source, /\bt\(\s*"([^"]*)"/g));
  for (const [english, translated] of Object.entries(chinese)) {
    assert.deepEqual(found(translated, /(\{\d\})/g), found(english, /(\{\d\})/g));
  }
});

test("the manifest is in both languages", () => {
  const keys = found(read("package.json"), /"%(.+?)%"/g);
  for (const file of ["package.nls.json", "package.nls.zh-cn.json"]) {
    assert.deepEqual(new Set(Object.keys(catalogue(file))), keys);
  }
});
