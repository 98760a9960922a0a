import * as vscode from "vscode";
import { newKnowledgeBase } from "./commands/init";
import { Expansions, type RuleTests, showTests } from "./commands/lenses";
import { goToRule, lookUpWord, unify } from "./commands/lookups";
import { showSentence } from "./commands/sentences";
import { Documents, workspaceHasBase } from "./files/documents";
import { ParsePanel } from "./panel/panel";
import { isCancellation, Server } from "./server/server";
import { describe, literal } from "./shared/text";
import { Suites } from "./testing";

let running: Server | undefined;

/** Any text file activates us, so the server starts only for a knowledge base or a command. */
export function activate(context: vscode.ExtensionContext): void {
  const log = vscode.window.createOutputChannel("UCG", { log: true });
  const server = (running = new Server(context, log));
  const documents = new Documents(log, () => void server.start());
  const panel = new ParsePanel(context, server, documents);
  const suites = new Suites(context, server, log);
  const expansions = new Expansions();

  server.caught
    .set("ucg.showSentence", ({ uri, sentence }: { uri: string; sentence: string }) =>
      panel.show({ uri, sentence, tab: "tree" }),
    )
    .set("ucg.showTests", (tests: RuleTests) => showTests(tests, panel, documents))
    .set("ucg.showExpansion", (expansion) => expansions.show(expansion));

  // The language client registers the server's commands too, so these need other names.
  const commands: Record<string, (argument: never) => unknown> = {
    "ucg.parse": (given) => showSentence(panel, documents, "tree", given),
    "ucg.explainSentence": (given) => showSentence(panel, documents, "explain", given),
    "ucg.parseTest": (item) => {
      const test = suites.sentenceOf(item);
      if (test) panel.show({ ...test, tab: "tree" });
    },
    "ucg.goToRule": () => goToRule(server, documents),
    "ucg.lookUpWord": () => lookUpWord(server, documents),
    "ucg.unifyValues": () => unify(server, documents),
    "ucg.stopParsing": () => server.stopCommands(),
    "ucg.newKnowledgeBase": () => newKnowledgeBase(server),
    "ucg.restartServer": () => server.restart(),
    "ucg.installServer": () => server.install(),
    "ucg.showLog": () => log.show(),
  };
  context.subscriptions.push(
    log,
    documents,
    vscode.workspace.registerTextDocumentContentProvider(Expansions.scheme, expansions),
    ...Object.entries(commands).map(([name, command]) =>
      vscode.commands.registerCommand(name, async (argument) => {
        try {
          await command(argument as never);
        } catch (error) {
          if (!isCancellation(error)) void vscode.window.showErrorMessage(literal(describe(error)));
        }
      }),
    ),
  );

  void workspaceHasBase().then((found) => (found ? server.start() : undefined));
}

export function deactivate(): Promise<void> | undefined {
  return running?.stop();
}
