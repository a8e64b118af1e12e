// A replay finds the data that was recorded, though the disk has gained files since.
import { expect, test } from "vitest";
import { MemoryDataDisk } from "../../../../qdem/session/disk/data-disk.ts";
import { findDem } from "../../../../qdem/session/disk/open-data.ts";
import { DataFinder, numberedName } from "../../../../qdem/session/recording/data-finder.ts";

/** Each file holds one digit, and the data is the digits of a.tif and its two companions. */
function finderOn(digits: Record<string, number>) {
  const files = Object.entries(digits).map(([name, digit]) => [name, Uint8Array.of(digit)]);
  const finder = new DataFinder(new MemoryDataDisk(Object.fromEntries(files)));
  const open = () =>
    finder.open("a.tif", {
      find: (disk) => findDem(disk, "a.tif"),
      read: (file) => {
        const stem = file.name.slice(0, -".tif".length);
        const all = [file, file.beside!(`${stem}.prj`), file.beside!(`${stem}.tif.aux.xml`)];
        return all.map((each) => each?.bytes[0] ?? "-").join("");
      },
      fingerprint: (data) => data,
    });
  return { finder, open };
}

test.for(["123", "12-", "1-3", "1--", "4-5"])("the data recorded as %s is found", async (data) => {
  const { finder, open } = finderOn({
    ...{ "a.tif": 1, "a.prj": 2, "a.tif.aux.xml": 3 },
    ...{ "a-2.tif": 4, "a-2.tif.aux.xml": 5 },
  });
  finder.expect("a.tif", data);
  expect(await open()).toBe(data);
  finder.forgetFingerprints();
  expect(await open()).toBe("123");
});

test("data that has really changed is opened as it is, for the player to refuse", async () => {
  const { finder, open } = finderOn({ "a.tif": 1, "a.prj": 2 });
  finder.expect("a.tif", "92-");
  expect(await open()).toBe("12-");
});

test("a file and its companions are numbered alike", () => {
  const names = ["v1.2.tif", "v1.2.tif.aux.xml", "v1.2.tif.gz", "v1.2.prj"];
  expect(names.map((name) => numberedName(name, 3))).toEqual(
    names.map((name) => name.replace("v1.2", "v1.2-3")),
  );
});
