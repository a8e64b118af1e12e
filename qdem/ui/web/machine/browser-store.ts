// Keeps the visitor's files in the browser's IndexedDB, and tells the page's other tabs of each change.
// The layout is that of test/qdem/ui/web/samples/v1-disk.json, and later releases must go on reading it.
import { createStore, getMany, keys, promisifyRequest } from "idb-keyval";
import type { Changes, FileStore, KeptFile } from "./visitor-files.ts";

/** Each copy of the page on a site has its own. */
const DATABASE = `terak-qdem ${new URL(".", location.href).pathname}`;

export class BrowserStore implements FileStore {
  readonly #store = createStore(DATABASE, "files");
  #tabs?: BroadcastChannel;
  /** The names that other tabs have changed. Undefined until every file has been read. */
  #changed?: string[];

  /** `onChange` is called when another tab has changed a file. */
  constructor(onChange: () => void) {
    try {
      this.#tabs = new BroadcastChannel(DATABASE);
      this.#tabs.onmessage = ({ data }: MessageEvent<string[]>) => {
        this.#changed?.push(...data);
        onChange();
      };
    } catch {
      // A browser may refuse the channel when its storage is off, and then there is nothing to share.
    }
  }

  async takeChanges(): Promise<Changes> {
    const changed = this.#changed;
    this.#changed = [];
    if (changed?.length === 0) return new Map();
    try {
      const names = changed ?? (await keys<string>(this.#store));
      const files = await getMany<KeptFile | undefined>(names, this.#store);
      return new Map(names.map((name, i) => [name, files[i]]));
    } catch {
      // The storage is switched off. The visitor is told when there is first a file to lose.
      return new Map();
    }
  }

  async save(changes: Changes): Promise<boolean> {
    try {
      await this.#store("readwrite", (files) => {
        for (const [name, file] of changes) {
          if (file) files.put(file, name);
          else files.delete(name);
        }
        return promisifyRequest(files.transaction);
      });
    } catch {
      return false;
    }
    this.#tabs?.postMessage([...changes.keys()]);
    return true;
  }
}
