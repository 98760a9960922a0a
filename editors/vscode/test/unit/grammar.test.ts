import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { createOnigScanner, createOnigString, loadWASM } from "vscode-oniguruma";
import { parseRawGrammar, Registry } from "vscode-textmate";

const registry = new Registry({
  onigLib: loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"))).then(
    () => ({ createOnigScanner, createOnigString }),
  ),
  loadGrammar(scope) {
    const file = `language/${scope.replace("source.", "")}.tmLanguage.json`;
    return Promise.resolve(parseRawGrammar(readFileSync(file, "utf8"), file));
  },
});

/** Checks that each piece of the line is one token, whose scope begins as given. */
async function check(line: string, wanted: Record<string, string>, language = "ucg") {
  const tokens = (await registry.loadGrammar(`source.${language}`))?.tokenizeLine(
    line,
    null,
  ).tokens;
  for (const [piece, scope] of Object.entries(wanted)) {
    const token = tokens?.find((each) => line.slice(each.startIndex, each.endIndex) === piece);
    assert.equal(token?.scopes.at(-1)?.slice(0, scope.length), scope, piece);
  }
}

test("a rule", () =>
  check("&& {定中/红花} np -> ap u<的|之> !np :: IF %%np.内部结构=单词 TRUE, #GetLength($)>2", {
    "&&": "keyword.control",
    定中: "entity.name.function",
    "/红花": "comment",
    "的|之": "string",
    "%%np": "variable.other",
    内部结构: "variable.other.property",
    IF: "keyword.control",
    "#GetLength": "support.function",
  }));

test("comments and quotes hide what is in them", async () => {
  await check('$$ "/*" ** {w} w', { '"/*"': "string", "**": "keyword.control" });
  await check("/* && {old} */ &&", { " && {old} ": "comment", "&&": "keyword.control" });
});

test("a second source child is no comment", () =>
  check("=> NP(N/np !N//np) // why", { "//np": "variable", "// why": "comment" }));

test("a keyword inside a name is no keyword", () =>
  check("LexVal 非IF", { LexVal: "keyword", " 非IF": "source" }));

test("a suite", async () => {
  await check("*我很。 // why", { "*": "keyword", "// why": "comment" }, "ucg-test");
  await check(
    "  contains [np: 红 花]",
    { contains: "keyword", np: "entity.name.type" },
    "ucg-test",
  );
});
