/** Takes the pictures in docs/images, and more in out/ for judging both themes by eye. */

import { cpSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { Workbench } from "../workbench/workbench";

const SENTENCES = {
  short: "妹妹把那本书送给了朋友。",
  long: "昨天下午我的朋友在学校的图书馆里看了两本很有意思的书，可是他今天没有把这些书还给老师。",
  failed: "我喝了三个苹果。",
};
const PUBLISHED: Record<string, string> = { "Dark-short": "panel", "Light-failed": "explain" };

for (const theme of ["Dark", "Light"]) {
  test(`${theme} theme`, async (context) => {
    const code = new Workbench();
    context.after(() => code.stop());
    await code.start({
      "workbench.colorTheme": `Default ${theme} Modern`,
      "workbench.activityBar.location": "hidden",
      "breadcrumbs.enabled": false,
      "editor.fontSize": 12,
      "editor.lineHeight": 20,
      "editor.stickyScroll.enabled": false,
      "editor.inlayHints.enabled": "off",
    });
    const folder = path.join(code.home, "mandarin");
    cpSync("../../kbase", folder, { recursive: true });
    await code.openFolder(folder, { width: 1440, height: 900 });
    await code.openFile("prsrbase.txt");
    await code.command("View: Toggle Primary Side Bar Visibility");
    await code.command("UCG: Parse Sentence");
    await code.answer("A sentence", SENTENCES.short);
    await code.idle();

    for (const [name, sentence] of Object.entries(SENTENCES)) {
      await code.parse(sentence);
      if (name === "short")
        await code.panel.locator(".node .title", { hasText: "np_counted" }).click();
      if (name === "failed") await code.panel.locator(".constraint .link").first().click();
      await code.page.mouse.move(0, 0);
      await code.page
        .locator(".codelens-decoration a:visible", { hasText: "test" })
        .first()
        .waitFor();
      await code.page.waitForTimeout(3000); // for colours and hints to settle
      const published = PUBLISHED[`${theme}-${name}`];
      const file = published ? `../../docs/images/${published}.png` : `out/${theme}-${name}.png`;
      await code.page.locator(".part.editor").screenshot({ path: file });
    }
  });
}
