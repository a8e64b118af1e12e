// The compiler's sources, from the host's files.
import { existsSync, realpathSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import { GUEST_LIBRARY, type Sources } from "../../tools/compiler/sources.ts";
import { InputError } from "../../common/input-error.ts";
import { decodeText } from "../../common/text.ts";
import { packagePath, readHostFile } from "./files.ts";

/** One name for a file however it was reached, and a short one for messages. */
const canonical = (path: string): string =>
  relative(".", existsSync(path) ? realpathSync(path) : path);

export const SOURCE_FILES: Sources = {
  resolve(specifier, importer) {
    if (specifier === GUEST_LIBRARY) return canonical(packagePath("emulator/guest/index.ts"));
    if (!/^\.\.?\//.test(specifier)) {
      throw new InputError(`cannot import ${specifier}: only ${GUEST_LIBRARY} and relative paths`);
    }
    const file = `${specifier.replace(/\.[jt]s$/, "")}.ts`;
    return canonical(resolve(dirname(canonical(importer)), file));
  },
  read: (path) => decodeText(readHostFile(path)),
};
