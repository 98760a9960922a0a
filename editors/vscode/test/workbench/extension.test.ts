import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { after, before, test } from "node:test";
import { eventually, Workbench } from "./workbench";

const code = new Workbench();
before(() => code.start());
after(() => code.stop());

type Steps = (folder: string) => Promise<void> | void;

/** Each try has a window and a knowledge base of its own, and leaves a picture in out/ if it fails.
 * A busy workbench can drop a click, so a failed scenario is reported and tried once more. */
function scenario(name: string, steps: Steps, prepare?: Steps) {
  const attempt = async () => {
    const folder = mkdtempSync(path.join(code.home, "语法 库"));
    cpSync("test/workbench/kbase", folder, { recursive: true });
    await prepare?.(folder);
    try {
      await code.openFolder(folder);
      await steps(folder);
    } catch (error) {
      await code.page.screenshot({ path: `out/${name.replace(/\W+/g, "-")}.png` }).catch(() => {});
      throw error;
    }
  };
  test(name, (context) =>
    attempt().catch((error) => {
      context.diagnostic(`The first try failed: ${String(error)}`);
      return attempt();
    }),
  );
}

const shown = (selector: string, hasText?: string | RegExp) =>
  code.panel.locator(selector, { hasText }).first();
const tab = (name: string) => code.panel.getByRole("tab", { name }).click();
const lens = (hasText: string) =>
  code.page.locator(".codelens-decoration a:visible", { hasText }).first();

async function openRulesAndPanel(): Promise<void> {
  await code.openFile("prsrbase.txt");
  await lens("猫吃鱼").waitFor();
  await code.command("UCG: Parse Sentence");
  await code.answer("A sentence", "猫吃鱼");
  await shown(".readings", "One reading").waitFor();
}

scenario(
  "a mistake is marked and fixed, a sentence is parsed, and its tree leads to its rule",
  async () => {
    const { page } = code;
    await code.openFile("prsrbase.txt");
    await lens("猫吃鱼").waitFor();
    await code.goToLine(1);
    await page.keyboard.press("End");
    await page.keyboard.type("组");
    await page.locator(".squiggly-error").first().waitFor();
    await page.keyboard.press("Backspace");
    await page.locator(".squiggly-error").first().waitFor({ state: "detached" });

    await code.command("UCG: Parse Sentence");
    await code.answer("A sentence", "猫吃鱼");
    await shown(".node .title", "object").click();
    // The status bar counts 𠮷 once, and the title is selected.
    await code.status("Ln 3, Col 19 (6 selected)").waitFor();
    await shown(".inspector .matrix", "宾语").waitFor();

    await shown(".node .word", "鱼").click();
    await code.editor("dictn.txt").waitFor();
    await code.status("Ln 2,").waitFor();

    const hostile = "<script>document.body.remove()</script><img/src=x>猫";
    await code.parse(hostile);
    const words = code.panel.locator(".node .word");
    await eventually(async () => assert.equal((await words.allTextContents()).join(""), hostile));
    for (const name of ["Explain", "Chart", "Trace"]) {
      await tab(name);
      await code.idle();
      await eventually(async () => assert.match(await shown("main").innerText(), /script/));
      assert.equal(await code.panel.locator("main script, main img").count(), 0);
    }
  },
);

scenario(
  "a failure leads to its constraint, and the panel follows an unsaved edit",
  async (folder) => {
    await openRulesAndPanel();
    await code.parse("猫吃碗");
    await shown(".readings", "No parse").waitFor();
    await shown(".clash", /食物.*器物/).waitFor();
    await shown(".constraint .link", "$.客体=%np").click();
    await code.status("(8 selected)").waitFor();
    await code.editor("prsrbase.txt").and(code.page.locator(".focused")).waitFor();
    await code.page.keyboard.insertText("$.结构=述宾");
    await shown(".readings", "One reading").waitFor();
    assert.doesNotMatch(readFileSync(path.join(folder, "prsrbase.txt"), "utf8"), /结构=述宾/);

    await code.goToLine(5);
    await code.command("Debug: Toggle Breakpoint");
    await code.parse("鱼吃鱼");
    await shown(".breakpoints .card", "{clause}").waitFor();
  },
);

scenario(
  "the panel steps through readings, shows the net, chart and trace, and exports",
  async (folder) => {
    await openRulesAndPanel();
    await code.parse("猫的猫的碗");
    await shown(".legend", "not in reading 2").waitFor();
    const differing = () =>
      code.panel
        .locator(".node.differs")
        .evaluateAll((nodes) => nodes.map((node) => node.ariaLabel).join());
    const first = await differing();
    const tree = shown(".viewport");
    await tree.press("]");
    assert.match(first, /np owner/);
    assert.notEqual(await differing(), first);

    await code.parse("猫吃鱼");
    await shown(".readings", "One reading").waitFor();
    for (const key of ["Home", "ArrowDown", "Space"]) await tree.press(key);
    await shown(".selected .word", "吃鱼").waitFor();
    const fitted = await shown(".percent").innerText();
    await tree.press("+");
    assert.notEqual(await shown(".percent").innerText(), fitted);
    for (const key of ["0", "Space"]) await tree.press(key);

    await tab("Net");
    assert.deepEqual(await code.panel.locator(".arc .role").allTextContents(), ["主体", "客体"]);
    await code.panel.getByRole("button", { name: "Export as SVG" }).click();
    await code.choice("Black on white").click();
    await code.choice("..").waitFor();
    await code.page.locator(".quick-input-widget").getByRole("button", { name: "OK" }).click();
    await eventually(() =>
      assert.match(
        readFileSync(path.join(folder, "tree.svg"), "utf8"),
        /fill="rgb\(0, 0, 0\)"[^>]*>客体</,
      ),
    );

    await tab("Chart");
    await shown(".filter:visible").fill("label:np");
    await shown(".controls:visible", /2 of \d+/).waitFor();
    await tab("Trace");
    await shown(".filter:visible").fill("rule:clause");
    await shown("summary", "dj{clause}").click();
    await shown("td .matrix", "主语").waitFor();
  },
);

scenario("commands, lenses and the Testing view", async () => {
  await code.openFile("prsrbase.txt");
  await lens("1 test").click();
  await code.choice("猫吃鱼").click();
  await shown(".readings", "One reading").waitFor();

  await code.command("UCG: Go to Rule");
  await code.choice("owner").click();
  await code.status("Ln 2,").waitFor();
  await code.goToLine(1);
  await code.command("UCG: Look Up Word");
  await code.answer("Look Up Word", "碗");
  await code.choice("器物").click();
  await code.status("Ln 3,").waitFor();

  await code.command("UCG: Unify");
  await code.answer("The attribute", "语义类");
  await code.answer("The first value", "动物|食物");
  await code.answer("The second value", "食物|器物");
  await code.notification("unify to 食物").waitFor();

  await code.command("UCG: Restart Server");
  await code.parse("猫的猫吃鱼");
  await shown(".node .title", "owner").waitFor();

  await code.command("Testing: Focus on Test Explorer View");
  await code.page.locator(".test-explorer .monaco-list-row", { hasText: "cats.ucgtest" }).waitFor();
  await code.command("Test: Run All Tests");
  await code.page.locator(".result-summary", { hasText: "2/3" }).waitFor();
});

scenario(
  "a GBK file opens as GBK, a meta-rule expands, and other text files are left alone",
  async () => {
    const language = code.page.locator('[id="status.editor.mode"]');
    await code.openFile("dictn.txt");
    await code.editor("dictn.txt").getByText("器物").waitFor();
    await language.getByText("UCG").waitFor();
    await code.status("GB18030").waitFor();
    await code.status("Ln 1,").waitFor();

    await code.openFile("notes.txt");
    await language.getByText("Plain Text").waitFor();

    await code.openFile("metarule.txt");
    await lens("rule").click();
    await code.editor("object").getByText("vp").first().waitFor();
  },
  (folder) => {
    const toGbk =
      "import sys, pathlib; p = pathlib.Path(sys.argv[1]); p.write_bytes(p.read_bytes().decode().encode('gbk'))";
    execFileSync("python3", ["-c", toGbk, path.join(folder, "dictn.txt")]);
    writeFileSync(path.join(folder, "notes.txt"), "&& no rule");
    writeFileSync(
      path.join(folder, "metarule.txt"),
      "Labels\n  v : HEAD\n  np : OBJ\nHeads\n  vp : v\nRules\n  object : HEAD OBJ\n",
    );
  },
);
