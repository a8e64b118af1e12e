// Where the maps' rules or our 16-bit heights spoil a map, and what to do about it.
import { heightAt, type Dem } from "../data/dem.ts";
import { METRES_IN, spacingInMetres, unitSymbol, type Frame } from "../data/frame.ts";
import type { Header } from "../data/header.ts";
import type { Observer } from "../../emulator/common/observer.ts";
import { advice } from "../../emulator/common/remedy.ts";
import { morton } from "../procedures/morton.ts";
import type { Analysis } from "./query.ts";

/** How far the spacing at an edge may be from the centre's. A one-degree tile stays within it. */
const NOTABLE_SPACING = 0.03;
/** In degrees: the slope of one step in one cell, when we rounded the heights and when the file did. */
const NOTABLE_TERRACE = { rounded: 0.5, whole: 10 };
const SAMPLE_SIDE = 64;
const STAGGER = 37;
const FEWEST_SAMPLED = 16;
/** A spike lies this many times the others' range beyond them, and at least this many metres. */
const SPIKE_RATIO = 3;
const LEAST_SPIKE = 100;
/** The share of the sample at each end that may be other spikes. */
const STRAYS = 0.002;
const DEGREES = 180 / Math.PI;

const CROP = [{ name: "crop", example: "W,S,E,N" }];
const WARP = advice("gdalwarp to the UTM zone cures it");

export function noteFlaws(dem: Dem, { display }: Analysis, observer: Observer): void {
  const { header } = dem;
  noteSpikes(header, sampleOf(dem), observer);
  if (display === "band") return;
  noteSpacing(header.frame, display, observer);
  noteTerraces(header, observer);
  noteDistortion(header.frame, display, observer);
}

/** The only rows whose heights `noteFlaws` reads. */
export function sampledRows({ height }: Frame): number[] {
  const count = Math.min(height, SAMPLE_SIDE);
  return Array.from({ length: count }, (_, i) => Math.floor(((i + 0.5) * height) / count));
}

/** Each row starts at another column, so that the sample is not a few lines. */
function sampleOf(dem: Dem): number[] {
  const { frame } = dem.header;
  const stride = Math.ceil(frame.width / SAMPLE_SIDE);
  const heights: number[] = [];
  sampledRows(frame).forEach((y, i) => {
    for (let x = (i * STAGGER) % stride; x < frame.width; x += stride) {
      const height = heightAt(dem, morton(x, y));
      if (height !== undefined) heights.push(height);
    }
  });
  return heights;
}

function noteSpikes(header: Header, sample: readonly number[], observer: Observer): void {
  const { minimum, maximum, step, heightUnit } = header;
  const inner = new Float64Array(sample)
    .filter((height) => height > minimum + step / 2 && height < maximum - step / 2)
    .sort();
  if (inner.length < Math.max(FEWEST_SAMPLED, sample.length / 4)) return;
  const strays = Math.floor(inner.length * STRAYS);
  const [low, high] = [inner[strays], inner[inner.length - 1 - strays]];
  const gap = Math.max(SPIKE_RATIO * (high - low), LEAST_SPIKE / METRES_IN[heightUnit]);
  const spikes = [minimum, maximum].filter((end) => end < low - gap || end > high + gap);
  const unit = unitSymbol(heightUnit);
  for (const spike of spikes.map(shortest)) {
    observer.note?.({
      kind: "suspect-data",
      text: `a spike of ${spike} ${unit} stretches the range of heights: nearly all others are from ${Math.floor(low)} to ${Math.ceil(high)} ${unit}`,
      remedy: {
        preamble: "if it is false",
        settings: [{ name: "void", value: String(spike) }],
        purpose: "drop it",
      },
    });
  }
}

/** A 32-bit 9999.9 reads 9999.900390625. */
function shortest(height: number): number {
  const short = Number(height.toPrecision(7));
  return Math.fround(short) === height ? short : height;
}

function noteSpacing(frame: Frame, display: Analysis["display"], observer: Observer): void {
  const isMercator = frame.groundUnit !== "degree";
  // Mercator stretches both ways alike, so its bearings are true.
  if (isMercator && display === "aspect") return;
  const centre = spacingInMetres(frame).dx;
  const edges = [0.5, frame.height - 0.5].map((row) => centre / spacingInMetres(frame, row).dx);
  if (edges.every((ratio) => Math.abs(ratio - 1) < NOTABLE_SPACING)) return;
  const [north, south] = edges.map((ratio) => (ratio < 100 ? ratio.toFixed(2) : "over 100"));
  const [spacing, slopes] = isMercator
    ? ["spacing", "slopes"]
    : ["east-west spacing", "east-west slopes"];
  observer.note?.({
    kind: "distortion",
    text: `every row has the ${spacing} of the centre latitude: ${slopes} are truly ${north} times as steep as shown at the north edge, and ${south} times at the south edge`,
    remedy: { settings: CROP, purpose: "map fewer degrees of latitude at a time" },
  });
}

function noteTerraces(header: Header, observer: Observer): void {
  const { frame, step, offset, minimum, maximum, heightUnit } = header;
  const { dx, dy } = spacingInMetres(frame);
  const degrees = Math.atan((step * METRES_IN[heightUnit]) / Math.max(dx, dy)) * DEGREES;
  const isWhole = step === 1 && offset === 0;
  if (minimum === maximum || degrees < NOTABLE_TERRACE[isWhole ? "whole" : "rounded"]) return;
  observer.note?.({
    kind: "distortion",
    text: `the height step of ${step} ${unitSymbol(heightUnit)} is too coarse for cells this small: slopes under ${degrees.toFixed(1)} degrees come out as flat terraces`,
    remedy: isWhole
      ? advice("the heights are whole numbers; a DEM with fractions cures it")
      : {
          preamble: "as 16 bits must span the relief",
          settings: CROP,
          purpose: "cut a part with less from the original file",
        },
  });
}

function noteDistortion(frame: Frame, display: Analysis["display"], observer: Observer): void {
  const { turn, isMirrored, stretch } = frame.distortion ?? {};
  if (display !== "slope" && (turn !== undefined || isMirrored)) {
    const bearing = display === "aspect" ? "aspect" : "the light's azimuth";
    const mirrored = isMirrored ? ", and the grid's axes mirror the ground" : "";
    observer.note?.({
      kind: "distortion",
      text: `${bearing} is measured from grid north, the top of the map, which is up to ${Math.round(turn ?? 0)} degrees from true north here${mirrored}`,
      remedy: WARP,
    });
  }
  if (display !== "aspect" && stretch !== undefined) {
    observer.note?.({
      kind: "distortion",
      text: `the projection draws some lengths here ${stretch.toFixed(2)} times their true size, so slopes are truly as many times as steep as shown`,
      remedy: WARP,
    });
  }
}

/** For statistics. Areas in degrees and in Mercator are true, and need no note. */
export function noteAreas({ distortion }: Frame, observer: Observer): void {
  if (distortion?.areaStretch === undefined) return;
  observer.note?.({
    kind: "distortion",
    text: `the areas are the grid's: the projection makes some ${distortion.areaStretch.toFixed(2)} times their true size`,
    remedy: WARP,
  });
}
