import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { expectAsImported, prepare } from "../../qdem/procedures/usgs-runs.ts";
import { sharedPath } from "../../support/shared.ts";

const read = (name: string) => readFileSync(sharedPath(`data/${name}`));

test.each([
  "usgs/SainteHelens.dem",
  "gdal/usgsdem/39079G6_truncated.dem",
  "gdal/usgsdem/39109h1_truncated.dem",
  "gdal/usgsdem/record_1025_ending_with_linefeed.dem",
  "gdal/usgsdem/usgsdem_with_extra_values_at_end_of_profile.dem",
  "gdal/usgsdem/usgsdem_with_spaces_after_byte_864.dem",
])("on the CPU, %s has the heights and the place that qdem import gives", async (name) => {
  await expectAsImported(read(name));
});

test("so has St Helens at 10 m in feet, read as JavaScript", async () => {
  await expectAsImported(gunzipSync(read("usgs/sthelens_after_10m_feet.dem.gz")), "host");
});

test.each([
  ["usgs/mayavi_example_truncated.dem", "is cut off"],
  ["usgs/sthelens_after_10m_feet.dem.gz", "no USGS DEM"],
  ["geotiff/geotiff_named_dem.dem", "no USGS DEM"],
  ["gdal/usgsdem/fema06-140cm_2995441b_truncated.dem", "over 2048 cells"],
  ["gdal/usgsdem/022gdeme_truncated", "UTM grid"],
  ["gdal/usgsdem/114p01_0100_deme_truncated.dem", "UTM grid"],
  ["gdal/usgsdem/4619old_truncated.dem", "UTM grid"],
])("%s is refused", (name, reason) => {
  expect(prepare(read(name))).toMatchObject({
    outcome: { status: 1 },
    output: expect.stringContaining(reason),
  });
});
