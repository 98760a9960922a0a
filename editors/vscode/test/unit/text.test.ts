import assert from "node:assert/strict";
import { test } from "node:test";
import { pageHtml } from "../../src/panel/page";
import { literal, readSpans, sentenceOnLine, utf16Column } from "../../src/shared/text";
import { matcher, type Row } from "../../webview/views/filter";

test("spans are read from either keyboard", () => {
  assert.equal(readSpans("0-1 1-3")?.join(" "), "0,1 1,3");
  assert.equal(readSpans("０－１，1-3")?.join(" "), "0,1 1,3");
  assert.deepEqual(readSpans(" "), []);
  for (const bad of ["2-1", "1-1", "0-1 x", "3"]) assert.equal(readSpans(bad), undefined);
});

test("a column after 𠮷 counts both of its units", () => {
  assert.equal(utf16Column("𠮷田 np", 4), 4);
  assert.equal(utf16Column("np", 9), 2);
});

test("each kind of file offers its own sentence", () => {
  const examples = "/* e.g. 我来。 | *来我。 */";
  assert.equal(sentenceOnLine(examples, "ucg", 0), "我来。");
  assert.equal(sentenceOnLine(examples, "ucg", examples.indexOf("来我")), "来我。");
  assert.equal(sentenceOnLine("   例：他走了。", "ucg"), "他走了。");
  assert.equal(sentenceOnLine("&& {np_n} np -> !n", "ucg"), undefined);
  assert.equal(sentenceOnLine("*我很。 // no predicate", "ucg-test"), "我很。");
  assert.equal(sentenceOnLine("    readings 2", "ucg-test"), undefined);
  assert.equal(sentenceOnLine("// a comment", "ucg-test"), undefined);
  assert.equal(sentenceOnLine(" 我/r 来/v ", "ucg-sentences"), "我/r 来/v");
});

test("users' text makes no links, icons or markup", () => {
  assert.doesNotMatch(literal("[a](command:x) $(bug)"), /\]\(|\$\(/);
  const translations = { key: '"><script>' };
  const html = pageHtml({
    script: "a.js",
    style: "a.css",
    cspSource: "x",
    language: "en",
    translations,
  });
  assert.equal(html.match(/<script/g)?.length, 1);
  assert.match(html, /default-src 'none'/);
});

test("every term of a filter must match", () => {
  const rows: Row[] = [
    { from: 0, to: 1, text: "猫", label: "n", rule: "n" },
    { from: 0, to: 1, text: "猫", label: "np", rule: "Noun" },
    { from: 0, to: 3, text: "猫吃鱼", label: "dj", rule: "clause" },
  ];
  const kept = (filter: string) =>
    rows
      .filter(matcher(filter))
      .map((row) => row.label)
      .join(" ");
  assert.equal(kept(""), "n np dj");
  assert.equal(kept("0-1"), "n np");
  assert.equal(kept("label:n"), "n");
  assert.equal(kept("猫 noun"), "np");
  assert.equal(kept("(["), "");
});
