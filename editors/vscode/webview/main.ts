import { send } from "./host";
import type { ToPanel } from "../src/shared/messages";
import { App } from "./app";

const app = new App(document.body);
window.addEventListener("message", (event: MessageEvent<ToPanel>) => app.receive(event.data));
send({ type: "ready" });
