/** The suites of every knowledge base, in the Testing view. */

import * as vscode from "vscode";
import { isCancellation, type Server } from "./server/server";
import type { Location, Test, TestResult } from "./shared/results";
import { describe, literal } from "./shared/text";

/** Tests go to the server a few at a time, so that results appear as the run goes on. */
const BATCH = 40;

export class Suites {
  private readonly controller = vscode.tests.createTestController("ucg", "UCG");
  /** For each test: what the server calls it, and a file of its knowledge base. */
  private readonly tests = new WeakMap<vscode.TestItem, Test & { base: string }>();
  private listing = Promise.resolve();
  private timer?: NodeJS.Timeout;

  constructor(
    context: vscode.ExtensionContext,
    private readonly server: Server,
    private readonly log: vscode.LogOutputChannel,
  ) {
    const files = vscode.workspace.createFileSystemWatcher("**/*.ucgtest");
    const isSuite = (document: vscode.TextDocument) => document.languageId === "ucg-test";
    const later = () => {
      clearTimeout(this.timer);
      this.timer = setTimeout(() => void this.list(), 400);
    };
    this.controller.refreshHandler = () => this.list();
    const profile = this.controller.createRunProfile(
      vscode.l10n.t("Run"),
      vscode.TestRunProfileKind.Run,
      (request, token) =>
        request.continuous ? this.watch(request, token) : this.run(request, token),
    );
    profile.supportsContinuousRun = true;
    context.subscriptions.push(
      this.controller,
      files,
      files.onDidCreate(later),
      files.onDidChange(later),
      files.onDidDelete(later),
      vscode.workspace.onDidChangeTextDocument(({ document }) => isSuite(document) && later()),
      vscode.workspace.onDidOpenTextDocument((document) => isSuite(document) && later()),
      vscode.workspace.onDidCloseTextDocument((document) => isSuite(document) && later()),
      server.onDidChangeGrammar(() => {
        this.controller.invalidateTestResults();
        later();
      }),
      { dispose: () => clearTimeout(this.timer) },
    );
  }

  sentenceOf(item: vscode.TestItem): { sentence: string; uri: string } | undefined {
    const test = this.tests.get(item);
    return test && { sentence: test.sentence, uri: test.base };
  }

  private list(): Promise<void> {
    this.listing = this.listing
      .then(() => this.fetch())
      .catch((error) => this.log.warn(describe(error)));
    return this.listing;
  }

  /** Items are kept where they can be, since a run in progress holds them. */
  private async fetch(): Promise<void> {
    const suites: vscode.TestItem[] = [];
    for (const { root } of await this.server.execute("ucg.knowledgeBases", {})) {
      const base = vscode.Uri.file(root).toString();
      for (const { file, tests } of await this.server.execute("ucg.listTests", { uri: base })) {
        const uri = vscode.Uri.file(file);
        const suite =
          this.controller.items.get(file) ??
          this.controller.createTestItem(file, vscode.workspace.asRelativePath(uri), uri);
        suite.children.replace(
          tests.map((test) => {
            const label = literal((test.kind === "bad" ? "*" : "") + test.sentence);
            const item =
              suite.children.get(test.id) ?? this.controller.createTestItem(test.id, label, uri);
            item.range = lineOf(test.source).range;
            this.tests.set(item, { ...test, base });
            return item;
          }),
        );
        suites.push(suite);
      }
    }
    this.controller.items.replace(suites);
  }

  private watch(request: vscode.TestRunRequest, token: vscode.CancellationToken): void {
    let running: vscode.CancellationTokenSource | undefined;
    const again = () => {
      running?.cancel();
      running = new vscode.CancellationTokenSource();
      void this.run(request, running.token);
    };
    const watchers = vscode.Disposable.from(
      this.server.onDidChangeGrammar(again),
      vscode.workspace.onDidSaveTextDocument(
        ({ languageId }) => languageId === "ucg-test" && again(),
      ),
    );
    token.onCancellationRequested(() => {
      watchers.dispose();
      running?.cancel();
    });
    again();
  }

  private async run(
    request: vscode.TestRunRequest,
    token: vscode.CancellationToken,
  ): Promise<void> {
    await this.list();
    const run = this.controller.createTestRun(request);
    const wanted = (item: vscode.TestItem) => !request.exclude?.includes(item);
    const groups = new Map<string, vscode.TestItem[]>();
    for (const top of (request.include ?? members(this.controller.items)).filter(wanted)) {
      for (const item of [top, ...members(top.children).filter(wanted)]) {
        const base = this.tests.get(item)?.base;
        if (!base) continue;
        if (!groups.get(base)?.push(item)) groups.set(base, [item]);
        run.enqueued(item);
      }
    }
    try {
      for (const [uri, items] of groups) {
        for (let first = 0; first < items.length; first += BATCH) {
          if (!(await this.runBatch(run, uri, items.slice(first, first + BATCH), token))) return;
        }
      }
    } finally {
      run.end();
    }
  }

  /** False if the run was stopped. */
  private async runBatch(
    run: vscode.TestRun,
    uri: string,
    items: vscode.TestItem[],
    token: vscode.CancellationToken,
  ): Promise<boolean> {
    for (const item of items) run.started(item);
    try {
      const { results } = await this.server.execute(
        "ucg.runTests",
        { uri, ids: items.map((item) => item.id) },
        token,
      );
      for (const item of items) {
        const result = results.find(({ id }) => id === item.id);
        if (!result) run.skipped(item);
        else if (result.passed) run.passed(item);
        else run.failed(item, failureMessages(result));
      }
    } catch (error) {
      if (isCancellation(error)) return false;
      for (const item of items) run.errored(item, new vscode.TestMessage(describe(error)));
    }
    return !token.isCancellationRequested && !run.token.isCancellationRequested;
  }
}

function members(collection: vscode.TestItemCollection): vscode.TestItem[] {
  return [...collection].map(([, item]) => item);
}

function lineOf({ file, line }: Location): vscode.Location {
  return new vscode.Location(vscode.Uri.file(file), new vscode.Position(line - 1, 0));
}

function failureMessages({
  message,
  explanation,
  tree,
  changes,
  source,
}: TestResult): vscode.TestMessage[] {
  const failures = explanation?.failures ?? [];
  const reasons = failures.map((failure) =>
    [
      `{${failure.rule}} ${failure.production}: ${failure.constraint}`,
      failure.message,
      ...failure.values.map((clash) => `${clash.path} = ${clash.value} (${clash.message})`),
    ].join("\n  "),
  );
  const paragraphs = new Set([message, explanation?.message, ...reasons, tree].filter(Boolean));
  const first = new vscode.TestMessage([...paragraphs].join("\n\n"));
  first.stackTrace = failures.map((failure) => {
    const { uri, range } = lineOf(failure);
    return new vscode.TestMessageStackFrame(
      literal(`{${failure.rule}} ${failure.constraint}`),
      uri,
      range.start,
    );
  });
  const diffs = (changes ?? []).map((change) =>
    vscode.TestMessage.diff(change.message, change.before, change.after),
  );
  return [first, ...diffs].map((each) => Object.assign(each, { location: lineOf(source) }));
}
