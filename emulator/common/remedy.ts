// What to do about a mistake or a doubt, and how each kind of front end words it.

/** Something that the user can set: an option of the commands, and a word of the menu. */
export interface Setting {
  /** As the option is spelled, without its dashes. */
  readonly name: string;
  /** The value that the remedy needs, or its form, such as "W,S,E,N". */
  readonly value?: string;
  /** A value to show the menu's user, where the remedy needs no particular one. */
  readonly example?: string;
}

/** The menu words it as: [if it is false], add ["void 9999"] after its name to [drop it]. */
export interface SettingRemedy {
  readonly preamble?: string;
  /** Any one of them will do. */
  readonly settings: readonly Setting[];
  /** The purpose begins with a regular verb, to which the command line adds an s. */
  readonly purpose: string;
}

/** A remedy that is no setting. */
export interface WordedRemedy {
  /** For the command line and the library. Only this wording may name an option. */
  readonly command: string;
  /** For the menu and the page. Left out where they can do nothing about it. */
  readonly menu?: string;
}

export type Remedy = SettingRemedy | WordedRemedy;

/**
 * A front end with fields of its own gives a function, which tells how to make the settings there,
 * or gives undefined to leave the remedy out. Its other remedies are worded as the menu's.
 */
export type Wording = "command" | "menu" | ((settings: readonly Setting[]) => string | undefined);

/** A remedy that reads alike in every front end. */
export function advice(words: string): WordedRemedy {
  return { command: words, menu: words };
}

/** The settings that might mend it: none, if the remedy is of another sort. */
export function settingsOf(remedy: Remedy | undefined): readonly Setting[] {
  return remedy && "settings" in remedy ? remedy.settings : [];
}

/** `file` is the name of the file that the remedy is for, if that has just been said. */
export function wordRemedy(
  { remedy, file }: { readonly remedy?: Remedy; readonly file?: string },
  wording: Wording,
): string | undefined {
  if (!remedy) return undefined;
  if (!("settings" in remedy)) return wording === "command" ? remedy.command : remedy.menu;
  const { settings, purpose } = remedy;
  const preamble = remedy.preamble ? `${remedy.preamble}, ` : "";
  if (wording === "command") {
    const options = settings.map(({ name, value }) => `--${name}${value ? ` ${value}` : ""}`);
    return `${preamble}${options.join(" or ")} ${purpose.replace(" ", "s ")}`;
  }
  const how =
    wording === "menu"
      ? `add ${quotedSettings(settings)} after ${file === undefined ? "the DEM's" : "its"} name`
      : wording(settings);
  return how && `${preamble}${how} to ${purpose}`;
}

/** Settings as they are typed in the menu: `"crop W,S,E,N" or "around LAT,LON"`. */
export function quotedSettings(settings: readonly Setting[]): string {
  return settings.map(({ name, value, example }) => `"${name} ${value ?? example}"`).join(" or ");
}
