import { expect, test } from "vitest";
import { encodePng } from "../../../emulator/ui/host/png.ts";
import { Session } from "../../../qdem/session/session.ts";
import { MemoryDataDisk, SAMPLE_DEM } from "../../../qdem/session/disk/data-disk.ts";
import { storeDem } from "../../../qdem/session/disk/store.ts";
import { demOf, frameOf, hills } from "../../support/ground.ts";

async function afterTyping(...answers: string[]) {
  const disk = new MemoryDataDisk();
  storeDem(disk, SAMPLE_DEM, demOf(frameOf(12, 10), hills));
  const session = await Session.start({ disk, encodePng });
  for (const answer of answers) {
    await session.enter(answer);
    await session.settle();
  }
  return session;
}

test.each([
  [["quadtree", "", "20"], "Quadtree, ruled surface, error 20 m"],
  [["pyramid", "modified"], "Pyramid, modified coding"],
  [["restricted", "top-down", ""], "Restricted quadtree, top-down"],
  [["bisect", "", "0"], "Bisection, max norm"],
])("the menu builds, draws and measures %j", async (answers, name) => {
  const session = await afterTyping("terrain", ...answers);
  expect(session.prompt?.name).toBe("surface");
  expect(session.lines.join("\n")).toMatch(new RegExp(`Later than 1985[^]*${name}[^]*worst error`));
  expect(session.screen.frame().indices.some((index) => index > 7)).toBe(true);
});

test("the maps show the rebuilt surface only if it is chosen", async () => {
  const shade = ["shade", "", "", "", "", ""];
  const heightAfter = async (surface: string) => {
    const session = await afterTyping("terrain", "quadtree", "min", "999", surface, ...shade);
    return session.groundAt(240, 240);
  };
  const lowest = demOf(frameOf(12, 10), hills).header.minimum;
  expect(await heightAfter("rebuilt")).toContain(`${lowest} m`);
  expect(await heightAfter("original")).toContain(`${hills(6, 5)} m`);
});

test("a negative error is asked for again", async () => {
  const session = await afterTyping("terrain", "", "", "-3");
  expect([session.prompt?.name, session.refusal]).toEqual(["error", expect.stringMatching(/0 or/)]);
});
