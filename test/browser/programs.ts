// The programs that a browser test starts: a browser, and `qdem web`.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { accessSync, constants } from "node:fs";
import { delimiter, join } from "node:path";
import { nodeArguments } from "../support/commands.ts";

export const QUIET = [
  "--disable-gpu",
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  // Even with no window, its toolbar would cost each visit more than our page does.
  "--disable-features=InitialWebUI,WebUIReloadButton,WebUIToolbar,WebUIOmniboxPopup,WebUIOmniboxAimPopup,PreloadTopChromeWebUI,SpareRendererForSitePerProcess",
];

/** On the PATH, or where the variable says. */
export function findBrowser(variable: string, ...names: string[]) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const paths = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = process.env[variable] ?? paths.find(canRun);
  if (!found)
    throw new Error(`these tests need ${names[0]} on the PATH, or its path in ${variable}`);
  return found;
}

function canRun(path: string) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** `qdem web` on a free port. */
export async function startServer() {
  const child = spawn(process.execPath, [...nodeArguments("qdem"), "web", "--port", "0"], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  const [said] = await Promise.race([once(child.stdout, "data"), once(child, "exit")]);
  const url = /http:\S+/.exec(String(said))?.[0];
  if (!url) throw new Error(`qdem web did not start: ${said}`);
  return { url, stop: () => child.kill() };
}
