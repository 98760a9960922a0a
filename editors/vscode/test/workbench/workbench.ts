/** A real VS Code workbench (code-server) with the .vsix installed, driven through Chromium.
 * `.ci/vscode` installs both, and sets UCG_WORKBENCH. */

import assert from "node:assert/strict";
import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import {
  type Browser,
  chromium,
  type FrameLocator,
  type Locator,
  type Page,
} from "playwright-core";
import { onPath } from "../../src/server/programs";

/** Every wait is for a condition. This only bounds a failure, so it is generous. */
const PATIENCE = 120_000;

const SETTINGS = {
  "telemetry.telemetryLevel": "off",
  "workbench.startupEditor": "none",
  "workbench.enableExperiments": false,
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.editor.enablePreview": false,
  "workbench.reduceMotion": "on",
  "chat.disableAIFeatures": true,
  "extensions.autoCheckUpdates": false,
  "extensions.ignoreRecommendations": true,
  "git.enabled": false,
  "files.autoSave": "off",
  "files.hotExit": "off",
  "editor.minimap.enabled": false,
  "editor.quickSuggestions": { other: "off" },
  "editor.suggestOnTriggerCharacters": false,
};

/** Retries until `check` stops throwing. */
export async function eventually(check: () => unknown): Promise<void> {
  for (const end = Date.now() + PATIENCE; ; await pause(200)) {
    try {
      await check();
      return;
    } catch (error) {
      if (Date.now() > end) throw error;
    }
  }
}

export class Workbench {
  readonly home = mkdtempSync(path.join(os.tmpdir(), "ucg-"));
  page!: Page;
  private server?: ChildProcess;
  private browser?: Browser;
  private address = "";

  get panel(): FrameLocator {
    return this.page.frameLocator("iframe.webview").frameLocator("#active-frame");
  }

  async start(settings: object = {}, environment: NodeJS.ProcessEnv = {}): Promise<void> {
    const installed = process.env.UCG_WORKBENCH;
    const vsix = readdirSync(".").find((name) => name.endsWith(".vsix"));
    assert.ok(installed && vsix, "Run this through .ci/vscode.");
    const data = path.join(this.home, "data");
    mkdirSync(path.join(data, "User"), { recursive: true });
    writeFileSync(
      path.join(data, "User", "settings.json"),
      JSON.stringify({ ...SETTINGS, ...settings }),
    );
    const [XDG_CONFIG_HOME, XDG_DATA_HOME, XDG_CACHE_HOME] = [data, data, data];
    const env = {
      ...process.env,
      XDG_CONFIG_HOME,
      XDG_DATA_HOME,
      XDG_CACHE_HOME,
      EXTENSIONS_GALLERY: "{}",
      PORT: "",
      VSCODE_CLI: "1", // or a login shell's PATH takes the place of ours

      ...environment,
    };
    const entry = [
      path.join(installed, "out/node/entry.js"),
      "--user-data-dir",
      data,
      "--extensions-dir",
      path.join(data, "extensions"),
    ];
    execFileSync(process.execPath, [...entry, "--install-extension", path.resolve(vsix)], {
      env,
      stdio: "pipe",
    });

    const off = ["telemetry", "update-check", "workspace-trust", "proxy"].map(
      (name) => `--disable-${name}`,
    );
    const server = spawn(
      process.execPath,
      [...entry, "--bind-addr", "127.0.0.1:0", "--auth", "none", ...off],
      { env, detached: true },
    );
    this.server = server;
    process.once("exit", () => this.signal("SIGKILL"));
    for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => process.exit(1));
    let log = "";
    for (const stream of [server.stdout, server.stderr])
      stream.on("data", (chunk) => (log += String(chunk)));
    await eventually(() => {
      this.address = /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec(log)?.[1] ?? assert.fail(log);
    });
    this.browser = await chromium.launch({
      executablePath: process.env.CHROMIUM ?? onPath("chromium")[0],
      args: [
        "--disable-background-networking",
        "--disable-lcd-text",
        "--no-proxy-server",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
      ],
    });
  }

  /** A new window, in place of the last. */
  async openFolder(folder: string, viewport = { width: 1500, height: 900 }): Promise<void> {
    await this.closeWindow();
    this.page = await this.browser!.newPage({ viewport, locale: "en-US" });
    this.page.setDefaultTimeout(PATIENCE);
    await this.page.goto(`${this.address}/?folder=${encodeURIComponent(folder)}`);
    await this.page.locator(".explorer-folders-view .monaco-list-row").first().waitFor();
  }

  async stop(): Promise<void> {
    await this.closeWindow();
    await this.browser?.close();
    if (this.server?.exitCode === null) {
      const ended = once(this.server, "exit");
      this.signal("SIGKILL");
      await ended;
    }
    this.server = undefined;
    rmSync(this.home, { recursive: true, force: true, maxRetries: 10 });
  }

  /** Runs a command by its title in the palette. */
  async command(title: string): Promise<void> {
    await this.quickOpen(`>${title}`, title);
  }

  async openFile(name: string): Promise<void> {
    await this.quickOpen(name, name);
    await this.editor(name).and(this.page.locator(".focused")).waitFor();
  }

  async goToLine(line: number): Promise<void> {
    await this.quickOpen(`:${line}`, `line ${line}`);
    await this.status(`Ln ${line},`).waitFor();
  }

  editor(name: string): Locator {
    return this.page.locator(`.editor-instance .monaco-editor[data-uri$="${name}"]`);
  }

  status(text: string): Locator {
    return this.page.locator(".statusbar-item", { hasText: text }).first();
  }

  /** The row of the open quick pick that holds this text. */
  choice(text: string): Locator {
    return this.page
      .locator(".quick-input-list .monaco-list-row:visible", { hasText: text })
      .first();
  }

  notification(text: string): Locator {
    return this.page.locator(".notification-list-item", { hasText: text }).first();
  }

  /** Fills the input box that shows this prompt. */
  async answer(prompt: string, text: string): Promise<void> {
    const input = this.page
      .locator(".quick-input-widget:visible", { hasText: prompt })
      .locator(".quick-input-box input");
    await input.fill(text);
    await input.press("Enter");
  }

  /** Types a sentence into the open panel, and waits for all of the answer. */
  async parse(sentence: string): Promise<void> {
    await this.panel.locator(".sentence").fill(sentence);
    await this.panel.locator(".sentence").press("Enter");
    await this.idle();
  }

  async idle(): Promise<void> {
    await this.panel.locator('body[aria-busy="false"]').waitFor();
  }

  /** A quick pick closes if anything takes the focus, as a view that is still loading may. */
  private async quickOpen(typed: string, wanted: string): Promise<void> {
    const input = this.page.locator(".quick-input-box input:visible");
    const timeout = 20_000;
    await eventually(async () => {
      await this.page
        .locator(".command-center-center")
        .click({ timeout })
        .catch(() => input.waitFor({ timeout }));
      await input.fill(typed, { timeout });
      await this.choice(wanted).click({ timeout });
    });
  }

  private async closeWindow(): Promise<void> {
    for (const context of this.browser?.contexts() ?? []) await context.close();
  }

  /** To the whole group: the extension hosts and language servers are in it. */
  private signal(name: NodeJS.Signals): void {
    try {
      if (this.server?.pid) process.kill(-this.server.pid, name);
    } catch {
      // It has ended already.
    }
  }
}
