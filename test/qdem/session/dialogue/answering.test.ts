import { describe, expect, test } from "vitest";
import { parseGroups } from "../../../../qdem/maps/class-choice.ts";
import { storeCoverage, storeDem } from "../../../../qdem/session/disk/store.ts";
import { coverageOf, demOf, frameOf, hills } from "../../../support/ground.ts";
import { answer, SMALL, smallDisk, startSession } from "../../../support/sessions.ts";

const encode = (text: string) => new TextEncoder().encode(text);
const lastAnswer = (session) => session.inputs.findLast(({ kind }) => kind === "answer")?.text;

test.each(["help", "?", "HELP"])("%s explains, asks again and is not recorded", async (word) => {
  const session = await answer(await startSession(), "shade||");
  const before = [session.prompt, session.inputs.length];
  await answer(session, word);
  expect(session.lines.join(" ")).toMatch(/0 is north and 90 east.*cancel returns to the menu/);
  expect([session.prompt, session.inputs.length, session.refusal]).toEqual([...before, undefined]);
});

test.each(["exit", "dem|Exit", "save|exit"])("%s quits", async (answers) => {
  const session = await answer(await startSession(), answers);
  expect([session.isOver, lastAnswer(session)]).toEqual([true, "quit"]);
});

test.each([
  ["s", '"s" could be slope, shade, statistics or save'],
  ["terrain|quadtree|m", '"m" could be max or min'],
  ["overlay|st", '"st" could be steps or stripes'],
])("%s lists its candidates", async (answers, refusal) => {
  const disk = smallDisk();
  storeCoverage(
    disk,
    "steps",
    coverageOf(SMALL, (x) => x % 2),
  );
  expect((await answer(await startSession(disk), answers)).refusal).toBe(refusal);
});

test.each([
  ["overlay|ha", "halves"],
  ["dem|ti", "tiny.asc"],
  ["dem|'tiny.asc'", "tiny.asc"],
  ["palette|ov", "overlay"],
])("%s means %s", async (answers, meant) => {
  const session = await answer(await startSession(), answers);
  expect([session.refusal, lastAnswer(session)]).toEqual([undefined, meant]);
});

describe("a class", () => {
  const names = ["Forest", "Forest edge", "Farm, arable", "850 m or more", "Water"];
  const coverage = { title: "Use", names: new Map(names.map((name, i) => [i + 1, name])) };

  test.each([
    ["wat", [[5]]],
    ["FOREST", [[1]]],
    ["forest e+w, fa", [[2, 5], [3]]],
    ["farm, ara", [[3]]],
    ["850", [[4]]],
    ["1,2", [[1], [2]]],
  ])("%j is %j", (text, groups) => expect(parseGroups(text, coverage)).toEqual(groups));

  test.each([
    ["f", '"f" could be 1 (Forest), 2 (Forest edge) or 3 (Farm, arable)'],
    ["8", 'Use has no class "8"'],
    ["1,", 'Use has no class ""'],
  ])("%j is refused", (text, cause) => expect(() => parseGroups(text, coverage)).toThrow(cause));
});

describe("the default", () => {
  const elsewhere = frameOf(6, 6, { west: 90_000 });

  test("is no coverage of another place", async () => {
    const disk = smallDisk();
    storeDem(disk, "far", demOf(elsewhere, hills));
    const session = await answer(await startSession(disk), "dem|far|overlay");
    expect(session.prompt?.text).toMatch(/\[none\]/);
    expect(session.lines.at(-1)).toMatch(/stripes +\(cannot be laid on this DEM\)/);
    await answer(session, "back|statistics");
    expect(session.prompt?.text).toMatch(/\[cancel\]/);
    storeCoverage(
      disk,
      "woods",
      coverageOf(elsewhere, () => 1),
    );
    await answer(session, "|statistics");
    expect(session.prompt?.text).toMatch(/\[woods\]/);
  });

  test("of eight classes is the seven largest", async () => {
    const disk = smallDisk();
    storeCoverage(
      disk,
      "eight",
      coverageOf(SMALL, (x, y) => (x % 8 === 2 && y > 0 ? 1 : 1 + (x % 8))),
    );
    const session = await answer(await startSession(disk), "overlay|eight");
    expect(session.prompt?.text).toMatch(/\[1,2,4,5,6,7,8\]/);
    await answer(session, "all");
    expect(session.refusal).toMatch(
      /7 hues: choose some with commas or merge some with \+, as in 1\+2,3$/,
    );
  });

  test("for a raster that names its values is classes", async () => {
    const disk = smallDisk();
    const contents = async () => (await answer(await startSession(disk), "prepare|")).prompt?.text;
    expect(await contents()).toBe("Contents [heights]: ");
    const names = "<CategoryNames><Category/><Category>Wood</Category></CategoryNames>";
    const band = `<PAMRasterBand band="1">${names}</PAMRasterBand>`;
    disk.write({ "tiny.asc.aux.xml": encode(`<PAMDataset>${band}</PAMDataset>`) });
    expect(await contents()).toBe("Contents [classes]: ");
  });

  test("is no damaged file", async () => {
    const disk = smallDisk();
    disk.write({ "a.asc": encode("ncols 2\nnrows") });
    expect((await answer(await startSession(disk), "prepare")).prompt?.text).toMatch(
      /\[tiny.asc\]/,
    );
  });

  test("is not offered again once its task has failed", async () => {
    const disk = smallDisk();
    const session = await answer(await startSession(disk), "prepare|tiny.asc||");
    disk.write({ "tiny.asc": encode("spoilt") });
    await answer(session, "");
    expect([session.refusal, session.prompt?.text]).toEqual([
      expect.any(String),
      "Name on the disk [cancel]: ",
    ]);
  });
});

describe("a DEM's line", () => {
  const tile = (west: number, values: string) =>
    encode(`ncols 2\nnrows 2\nxllcorner ${west}\nyllcorner 0\ncellsize 10\n${values}\n`);
  async function opened(answers: string) {
    const disk = smallDisk();
    disk.write({ "w.asc": tile(0, "1 2 3 4"), "we.asc": tile(20, "5 6 7 99") });
    disk.write({ "my crop 1.asc": tile(0, "8 8 8 9") });
    return answer(await startSession(disk), answers);
  }

  test.each([
    ["w.asc + we.asc", "w.asc + we.asc", "4 x 2 cells, 1 to 99 m"],
    ["w*.asc void 99", "w.asc + we.asc void 99", "4 x 2 cells, 1 to 7 m"],
    ["4 + 5 CROP 10 0 30 10", "w.asc + we.asc crop 10,0,30,10", "2 x 1 cells, 4 to 7 m"],
    ["we.asc void 99|dem|height-unit foot", "we.asc void 99 height-unit foot", "5 to 7 ft"],
    ["my crop 1.asc void 9", "my crop 1.asc void 9", "8 to 8 m"],
  ])("%s is recorded as %s", async (typed, recorded, heading) => {
    const session = await opened(`dem|${typed}`);
    expect([session.refusal, lastAnswer(session)]).toEqual([undefined, recorded]);
    expect(session.lines.findLast((line) => line.startsWith("QDEM"))).toContain(heading);
  });

  test.each(["49.99,20", "49.99N, 20°E"])(
    "takes around %s as a latitude and then a longitude",
    async (place) => {
      const disk = smallDisk();
      const degrees = { dx: 0.01, dy: 0.01, west: 10, north: 50, groundUnit: "degree" } as const;
      storeDem(disk, "strip", demOf(frameOf(2000, 2, { ...degrees, crs: "EPSG:4326" }), hills));
      const session = await answer(await startSession(disk), `dem|strip around ${place}`);
      expect(lastAnswer(session)).toBe("strip around 49.99,20");
      const { west, width, dx } = session.dem.header.frame;
      expect(width).toBeLessThanOrEqual(640);
      expect(west + (width * dx) / 2).toBeCloseTo(20, 1);
    },
  );

  test("prepares joined tiles under one name", async () => {
    const session = await opened("prepare|w.asc + we.asc void 99|||both");
    expect(session.lines.join("\n")).toMatch(/Wrote both.hdr[^]*4 x 2 cells, 1 to 7 m/);
  });

  test.each([
    ["w.asc + gone.asc", /gone.asc: no such file/],
    ["w.asc crop 1,2,3", /should be 4 numbers: west/],
    ["w.asc void", /"void" needs a value/],
    ["w.asc void 1 void 2", /twice/],
    ["w.asc height-unit mile", /"mile" is no unit/],
  ])("%s is refused", async (typed, cause) => {
    expect((await opened(`dem|${typed}`)).refusal).toMatch(cause);
  });
});
