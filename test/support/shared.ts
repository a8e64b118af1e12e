import { packagePath } from "../../emulator/ui/host/files.ts";

/** A file of the real data and CPU oracles that lie beside the checkout. */
export const sharedPath = (relative: string) => packagePath(`../shared/${relative}`);
