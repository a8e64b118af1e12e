import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { packagePath } from "../../../../emulator/ui/host/files.ts";
import { MemoryDataDisk } from "../../../../qdem/session/disk/data-disk.ts";
import { Player } from "../../../../qdem/session/recording/player.ts";
import { parseRecording } from "../../../../qdem/session/recording/recording.ts";
import { expectPicture, logged, samePicture } from "../../../support/pictures.ts";
import { startSession } from "../../../support/sessions.ts";

const filesIn = (folder: string) =>
  readdirSync(packagePath(folder)).map(
    (name) => [name, readFileSync(packagePath(`${folder}/${name}`))] as const,
  );

test.each(filesIn("roms/recordings"))(
  "%s draws its golden picture, and so do the commands that reached the port",
  async (name, bytes) => {
    const disk = new MemoryDataDisk(Object.fromEntries(filesIn("roms/disk")));
    const session = await startSession(disk);
    const log = logged(session.terak);
    await new Player(session, parseRecording(bytes, name)).playToEnd();
    expect(session.prompt?.name).toBe("menu");
    const picture = session.screen.frame();
    expectPicture(picture, `test/qdem/session/recording/golden/${name.replace(".rec", ".png")}`);
    expect(samePicture(log.redrawn(), picture)).toBe(true);
  },
);
