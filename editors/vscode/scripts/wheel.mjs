// Builds the server's wheel into server/, for the extension to carry.
import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import path from "node:path";
import process from "node:process";

const root = path.resolve("../..");
const venv = path.join(root, ".venv", process.platform === "win32" ? "Scripts" : "bin", "python");
const check = "import sys, pip; sys.exit(sys.version_info < (3, 11))";
const python = [process.env.PYTHON, venv, "python3", "python", "py"].find(
  (program) => program && spawnSync(program, ["-c", check]).status === 0,
);
if (!python) {
  process.stderr.write("Packaging needs Python 3.11 or later, with pip. Set PYTHON to its path.\n");
  process.exit(1);
}

rmSync("server", { recursive: true, force: true });
const pip = ["-m", "pip", "wheel", "--quiet", "--disable-pip-version-check", "--no-deps"];
process.exit(
  spawnSync(python, [...pip, "--wheel-dir", "server", root], { stdio: "inherit" }).status ?? 1,
);
