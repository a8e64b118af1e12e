// Starts the page, and tells the visitor of anything that goes wrong on it.
import { InputError, sentence } from "../../../../emulator/common/input-error.ts";
import { DEMOS_FILE, fetchAsset, type Demo } from "../assets.ts";
import { Exhibit, IS_EMBEDDED, IS_KIOSK } from "./exhibit.ts";
import { reloadWhenServed } from "./kiosk.ts";
import { Notice } from "./notice.ts";

const notice = new Notice();

/** A visitor's mistake is no error of the page's, and so is kept out of the browser's console. */
function explain(event: Event, error: unknown): void {
  if (error instanceof InputError) {
    event.preventDefault();
    notice.warn(sentence(error.menuMessage));
  } else if (error instanceof Error) {
    notice.warn(sentence(error.message));
  }
}

async function fetchDemos(): Promise<Demo[]> {
  try {
    return (await (await fetchAsset(DEMOS_FILE)).json()) as Demo[];
  } catch (error) {
    if (IS_KIOSK) reloadWhenServed();
    throw error;
  }
}

document.documentElement.classList.toggle("embed", IS_EMBEDDED);
addEventListener("error", (event) => explain(event, event.error));
addEventListener("unhandledrejection", (event) => explain(event, event.reason));
if (location.protocol === "file:") {
  notice.warn("This page needs a web server. Run qdem web, or put its folder on any static host.");
} else {
  void fetchDemos().then((demos) => new Exhibit(demos, notice).start());
}
