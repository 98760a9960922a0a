import assert from "node:assert/strict";
import os from "node:os";
import path from "node:path";
import { test } from "node:test";
import { firstUcg, fromSetting, onPath, run } from "../../src/server/programs";
import { chosenSettings } from "../../src/server/settings";

const node = (script: string) => ({ command: process.execPath, args: ["-e", script, "--"] });

test("the first program that answers as UCG is taken", async () => {
  const candidates = [
    { command: path.resolve("no-such-program"), args: [] },
    node("console.log('UniversalCodeGrep 0.3.3')"),
    node("console.log('ucg 1.2.3')"),
    node("console.log('ucg 9.9.9')"),
  ];
  const logged: string[] = [];
  assert.equal((await firstUcg(candidates, (line) => logged.push(line)))?.version, "1.2.3");
  assert.equal(logged.length, 3);
});

test("a failing program's own words are the error", async () => {
  await assert.rejects(run(node("console.error('no space'); process.exit(1)"), []), {
    message: "no space",
  });
});

test("the setting may name ucg or a Python", () => {
  const folder = path.resolve("语法 库");
  assert.deepEqual(fromSetting("${workspaceFolder}/env/python3", folder), {
    command: path.join(folder, "env", "python3"),
    args: ["-P", "-m", "ucg_lang"],
  });
  assert.deepEqual(fromSetting("env/ucg", folder), {
    command: path.join(folder, "env", "ucg"),
    args: [],
  });
  assert.equal(fromSetting("~/ucg", folder).command, path.join(os.homedir(), "ucg"));
});

test("only absolute entries of PATH count", () => {
  const { dir, base } = path.parse(process.execPath);
  assert.deepEqual(onPath(base, ["", dir, dir].join(path.delimiter)), [process.execPath]);
  assert.deepEqual(onPath("package.json", "."), []);
});

test("only what the user set goes to the server", () => {
  const set: Record<string, object> = {
    strategy: { defaultValue: "chart" },
    locale: { globalValue: null },
    "engines.tagger": { globalValue: true, workspaceValue: false },
    "engines.rules": { globalValue: true },
    "panel.live": { globalValue: false },
  };
  const names = Object.keys(set).map((name) => `ucg.${name}`);
  assert.deepEqual(
    chosenSettings(names, (name) => set[name]),
    { engines: { tagger: false, rules: true } },
  );
});
