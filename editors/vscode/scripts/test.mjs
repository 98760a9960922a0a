// Bundles the tests in test/<folder> and runs them. Further arguments go to `node --test`.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import process from "node:process";
import { build } from "esbuild";

const [folder, ...options] = process.argv.slice(2);
const names = readdirSync(`test/${folder}`).filter((name) => name.endsWith(".test.ts"));
await build({
  entryPoints: names.map((name) => `test/${folder}/${name}`),
  outdir: `out/${folder}`,
  bundle: true,
  packages: "external",
  platform: "node",
  sourcemap: "inline",
});
const files = names.map((name) => `out/${folder}/${name.replace(/ts$/, "js")}`);
const run = ["--enable-source-maps", "--test", "--test-reporter=spec", "--test-concurrency=1"];
process.exit(
  spawnSync(process.execPath, [...run, ...options, ...files], { stdio: "inherit" }).status ?? 1,
);
