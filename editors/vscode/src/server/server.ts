/** The language server's life, and its commands. */

import * as vscode from "vscode";
import {
  DidChangeConfigurationNotification,
  ExecuteCommandRequest,
  LanguageClient,
  LSPErrorCodes,
  ResponseError,
  State,
} from "vscode-languageclient/node";
import { LANGUAGES } from "../files/documents";
import type { Results } from "../shared/results";
import { describe, literal } from "../shared/text";
import { OwnEnvironment } from "./environment";
import { locate, selectedPython } from "./locate";
import type { Ucg } from "./programs";
import { chosenSettings } from "./settings";

interface Manifest {
  contributes: { configuration: { properties: object }[] };
}

export function isCancellation(error: unknown): boolean {
  return (
    error instanceof vscode.CancellationError ||
    (error instanceof ResponseError && error.code === LSPErrorCodes.RequestCancelled)
  );
}

export class Server {
  /** Server commands that the extension carries out itself, such as those of lenses. */
  readonly caught = new Map<string, (argument: never) => unknown>();
  private readonly changed = new vscode.EventEmitter<void>();
  /** The grammar or the settings have changed, or a new server has started. */
  readonly onDidChangeGrammar = this.changed.event;

  private readonly own: OwnEnvironment;
  private readonly status = vscode.languages.createLanguageStatusItem("ucg", LANGUAGES);
  /** Starts and stops wait for each other here. */
  private life?: Promise<void>;
  private client?: LanguageClient;
  private program?: Ucg;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly log: vscode.LogOutputChannel,
  ) {
    this.own = new OwnEnvironment(context);
    this.status.name = "UCG";
    context.subscriptions.push(
      this.status,
      this.changed,
      vscode.workspace.onDidGrantWorkspaceTrust(() => this.life && this.restart()),
      vscode.workspace.onDidChangeConfiguration(async (event) => {
        if (this.life && event.affectsConfiguration("ucg.server")) await this.restart();
        else if (this.client?.isRunning() && event.affectsConfiguration("ucg")) {
          await this.client.sendNotification(DidChangeConfigurationNotification.type, {
            settings: { ucg: this.settings() },
          });
        }
      }),
    );
  }

  start(): Promise<void> {
    return this.life ?? this.restart();
  }

  /** `meanwhile` runs while no server does. */
  restart(meanwhile?: () => Promise<unknown>): Promise<void> {
    const previous = this.life;
    this.life = (async () => {
      await previous;
      await this.stop();
      this.showState("starting");
      try {
        await meanwhile?.();
        this.program = await locate(this.own, this.log);
        if (this.program) await this.launch(this.program);
        else void this.offerInstall();
      } catch (error) {
        void this.reportFailure(error);
      }
      this.showState(this.client?.isRunning() ? "running" : "stopped");
    })();
    return this.life;
  }

  install(): Promise<void> {
    return this.restart(async () => this.own.install(await selectedPython()));
  }

  async stop(): Promise<void> {
    const client = this.client;
    this.client = this.program = undefined;
    await client?.dispose().catch((error) => this.log.warn(describe(error)));
  }

  /** The `ucg` program, for what is no server command. */
  async commandLine(): Promise<Ucg> {
    await this.start();
    if (!this.program) throw notRunning();
    return this.program;
  }

  async execute<Command extends keyof Results>(
    command: Command,
    argument: object,
    token?: vscode.CancellationToken,
  ): Promise<Results[Command]> {
    await this.start();
    if (!this.client || this.client.state === State.Stopped) throw notRunning();
    const params = { command, arguments: [argument] };
    return (await this.client.sendRequest(
      ExecuteCommandRequest.type,
      params,
      token,
    )) as Results[Command];
  }

  /** Stops every running command, without starting a server to do so. */
  async stopCommands(): Promise<void> {
    if (this.client?.isRunning()) await this.execute("ucg.stop", {});
  }

  private async launch({ command, args }: Ucg): Promise<void> {
    const client = new LanguageClient(
      "ucg",
      "UCG",
      { command, args: [...args, "lsp"], options: { cwd: this.context.extensionPath } },
      {
        documentSelector: LANGUAGES.map((language) => ({ scheme: "file", language })),
        outputChannel: this.log,
        initializationOptions: () => this.settings(),
        middleware: {
          executeCommand: (name, given, next): unknown => {
            const handler = this.caught.get(name);
            return handler ? handler(given[0] as never) : next(name, given);
          },
          workspace: {
            configuration: ({ items }) =>
              items.map(({ section }) => (section === "ucg" ? this.settings() : null)),
          },
        },
      },
    );
    this.client = client;
    client.onNotification("ucg/didChangeGrammar", () => this.changed.fire());
    client.onDidChangeState(({ newState }) => {
      if (this.client !== client) return;
      this.showState(
        newState === State.Running
          ? "running"
          : newState === State.Starting
            ? "starting"
            : "stopped",
      );
    });
    await client.start();
    this.changed.fire();
  }

  private settings(): object {
    const manifest = this.context.extension.packageJSON as Manifest;
    const names = manifest.contributes.configuration.flatMap((group) =>
      Object.keys(group.properties),
    );
    const configuration = vscode.workspace.getConfiguration("ucg");
    return chosenSettings(names, (name) => configuration.inspect(name));
  }

  private showState(state: "starting" | "running" | "stopped"): void {
    const stopped = state === "stopped";
    this.status.busy = state === "starting";
    this.status.text = stopped
      ? vscode.l10n.t("The UCG server is not running.")
      : `UCG ${this.program?.version ?? ""}`;
    this.status.detail = this.program?.command;
    this.status.severity = stopped
      ? vscode.LanguageStatusSeverity.Error
      : vscode.LanguageStatusSeverity.Information;
    this.status.command = stopped
      ? { command: "ucg.restartServer", title: vscode.l10n.t("Restart") }
      : { command: "ucg.showLog", title: vscode.l10n.t("Show Log") };
  }

  private async offerInstall(): Promise<void> {
    const [install, choose] = [vscode.l10n.t("Install"), vscode.l10n.t("Open Settings")];
    const answer = await vscode.window.showInformationMessage(
      vscode.l10n.t(
        "The UCG server was not found. Install it into an environment of the extension's own? pip will download the packages that it needs.",
      ),
      install,
      choose,
    );
    if (answer === install) await this.install();
    if (answer === choose) await openSetting();
  }

  private async reportFailure(error: unknown): Promise<void> {
    this.log.error(describe(error));
    const [show, choose] = [vscode.l10n.t("Show Log"), vscode.l10n.t("Open Settings")];
    const answer = await vscode.window.showErrorMessage(literal(describe(error)), show, choose);
    if (answer === show) this.log.show();
    if (answer === choose) await openSetting();
  }
}

function openSetting(): Thenable<unknown> {
  return vscode.commands.executeCommand("workbench.action.openSettings", "ucg.server.path");
}

function notRunning(): Error {
  return new Error(
    vscode.l10n.t(
      "The UCG server is not running. Run “UCG: Restart Server” or “UCG: Install Server”.",
    ),
  );
}
