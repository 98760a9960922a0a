"""A real headless Neovim with the plugin, driven by keys as a user would drive it."""

import json
import os
import queue
import re
import shutil
import subprocess
import sysconfig
import threading
import time
from pathlib import Path

PLUGIN = Path(__file__).resolve().parents[2] / "editors" / "nvim"
PATH = os.pathsep.join([sysconfig.get_path("scripts"), os.environ.get("PATH", "")])
NVIM = shutil.which("nvim", path=PATH)
PATIENCE = 60  # seconds


def literal(value):
    return f"vim.json.decode([==[{json.dumps(value, default=str)}]==])"


class Editor:
    def __init__(self, folder, cache, files, setup="", **variables):
        homes = {f"XDG_{part}_HOME": str(cache) for part in ("CACHE", "CONFIG", "DATA", "STATE")}
        environment = os.environ | homes | {"PATH": PATH, "UCG_LOCALE": "en"} | variables
        self.process = subprocess.Popen(
            [
                *(NVIM, "--clean", "--headless", "-n"),
                *("--cmd", f"lua vim.opt.runtimepath:append({literal(PLUGIN)}) {setup}"),
                *("--cmd", f"lua dofile({literal(Path(__file__).with_name('remote.lua'))})"),
                *files,
            ],
            cwd=folder,
            env=environment,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            encoding="utf-8",
        )
        self._answers = queue.Queue()
        threading.Thread(target=self._listen, daemon=True).start()
        self.wait(lambda: self.lua("vim.v.vim_did_enter") == 1)

    def _listen(self):
        with self.process.stdout as lines:
            for line in lines:
                self._answers.put(line)

    def lua(self, code):
        print(json.dumps(code), file=self.process.stdin, flush=True)
        answer = json.loads(self._answers.get(timeout=PATIENCE))
        assert answer["ran"], answer["result"]
        return answer.get("result")

    def call(self, function, *arguments):
        return self.lua(f"vim.fn.{function}(unpack({literal(arguments)}))")

    def command(self, line):
        return self.call("execute", line)

    def edit(self, path):
        self.command(f"hide edit {self.call('fnameescape', path)}")

    def type(self, keys):
        """Returns when Neovim has taken them all, and is in Normal mode again."""
        self.lua("vim.g.typed = false")
        self.lua(f"vim.api.nvim_input({literal(keys + '<Cmd>let g:typed = v:true<CR>')})")
        self.wait(lambda: self.lua("vim.g.typed"))

    def wait(self, probe):
        deadline = time.monotonic() + PATIENCE
        while not (found := probe()):
            assert time.monotonic() < deadline, (self.lines(), self.notices(), self.errors())
            time.sleep(0.03)
        return found

    def attach(self):
        self.wait(lambda: self.lua("#vim.lsp.get_clients({ name = 'ucg', bufnr = 0 })"))

    def lines(self, buffer="%"):
        return self.call("getbufline", buffer, 1, "$")

    def find(self, text):
        """Put the cursor on the first occurrence."""
        self.call("cursor", 1, 1)
        assert self.call("search", rf"\V\C{text}", "cW"), self.lines()

    def place(self):
        """The current file, and its text from the cursor to the end of the line."""
        rest = self.lua("vim.fn.getline('.'):sub(vim.fn.col('.'))")
        return Path(self.call("expand", "%:p")), rest

    def mistakes(self):
        """The code and the marked text of each error in the current buffer."""
        return self.lua("""vim.tbl_map(function(d)
            local text = vim.api.nvim_buf_get_text(0, d.lnum, d.col, d.end_lnum, d.end_col, {})
            return { d.code, text[1] }
        end, vim.diagnostic.get(0, { severity = 'ERROR' }))""")

    def tree(self, containing=""):
        """The tree buffer, once it has its answer."""

        def answered():
            idle = self.call("getbufvar", "ucg://tree", "ucg_busy") is False
            text = "\n".join(self.lines("ucg://tree"))
            return idle and containing in text and text

        return self.wait(answered)

    def lens(self, text):
        """Run the lens on the line with this text."""
        self.find(text)
        shown = """vim.iter(vim.lsp.codelens.get(0)):any(function(lens)
            return lens.range.start.line + 1 == vim.fn.line('.')
        end)"""
        self.wait(lambda: self.lua(shown))
        self.lua("vim.lsp.codelens.run()")

    def choose(self, text):
        """Answer the next menus with the entry that has this text."""
        self.lua(f"""vim.ui.select = function(items, options, on_choice)
            _G.menu = vim.tbl_map(options.format_item, items)
            on_choice(vim.iter(items):find(function(item)
                return options.format_item(item):find({literal(text)}, 1, true)
            end))
        end""")

    def quickfix(self):
        return self.call("getqflist")

    def notices(self):
        return self.lua("_G.notices")

    def errors(self):
        return re.findall(r"(?s)(?:E\d+:|Error ).*", self.command("messages"))

    def quit(self):
        self.process.stdin.close()
        try:
            self.process.wait(PATIENCE)
        finally:
            self.process.kill()
