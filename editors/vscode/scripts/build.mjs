// Bundles the extension and its panel into dist/.
import { rmSync } from "node:fs";
import { build } from "esbuild";

const common = { bundle: true, minify: true, outdir: "dist", logLevel: "warning" };

rmSync("dist", { recursive: true, force: true });
await build({
  ...common,
  entryPoints: ["src/extension.ts"],
  platform: "node",
  target: "node20",
  external: ["vscode"],
});
await build({
  ...common,
  entryPoints: [
    { in: "webview/main.ts", out: "panel" },
    { in: "webview/styles/panel.css", out: "panel" },
  ],
  target: "es2022",
  loader: { ".ttf": "file" },
});
