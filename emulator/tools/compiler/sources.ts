// Where the compiler finds modules. The debugger loads this without TypeScript's parser.

export const GUEST_LIBRARY = "terak-qdem/guest";

/** Both methods throw an InputError for a file that is not there. */
export interface Sources {
  /** The one path of a module, named by GUEST_LIBRARY or relative to the importing file. */
  resolve(specifier: string, importer: string): string;
  read(path: string): string;
}
