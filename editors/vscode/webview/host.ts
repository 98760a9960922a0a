/** The line to the extension. Import this first: it also sets the language. */

import { config, type l10nJsonFormat } from "@vscode/l10n";
import type { FromPanel, Query } from "../src/shared/messages";

const vscode = acquireVsCodeApi<Query>();

config({ contents: JSON.parse(document.body.dataset.translations ?? "{}") as l10nJsonFormat });

export function send(message: FromPanel): void {
  if (message.type === "query") vscode.setState(message.query);
  vscode.postMessage(message);
}
