// How the page words a remedy. QDEM's menu takes settings after a DEM's name; the page has a field
// for each.
import { quotedSettings, type Wording } from "../../../../emulator/common/remedy.ts";

/** The fields for units are always in view, and need no mention. */
export const IN_FIELDS: Wording = (settings) =>
  ["height-unit", "ground-unit"].includes(settings[0].name)
    ? undefined
    : `set ${quotedSettings(settings)} under More settings`;

/** A file that has no fields is told of no setting. */
export const WITHOUT_SETTINGS: Wording = () => undefined;
