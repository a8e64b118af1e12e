// Turns breaks, sectors and the light into limits on the measures that classify.ts ranks.
import { toInt, type Double, type Int } from "../../../emulator/guest/index.ts";
import { quarterTurns } from "../classify.ts";

export const DEFAULT_CLASSES = 8;
export const DEFAULT_SLOPE_BREAKS = "5 15 30 45";
export const DEFAULT_AZIMUTH = 315;
export const DEFAULT_ALTITUDE = 45;
/** The angles to the light at which ground is white and black. These are the paper's. */
export const DEFAULT_WHITE = 0;
export const DEFAULT_BLACK = 90;

/** "6 gray shades for the intermediate cases", between black and white. */
export const GREYS = 6;
/** A value this close below a limit is on it, and goes to the upper class. */
const TOLERANCE = 1e-9;
/** Equal slope classes divide the range up to here; the last takes all steeper ground. */
const STEEP = 45.0;

/** The height at the top of class `value`, of `count` equal classes. */
export function equalHeightBreak(value: Int, count: Int, lowest: Double, highest: Double): Double {
  return lowest + (value * (highest - lowest)) / count;
}

export function equalSlopeBreak(value: Int, count: Int): Double {
  return (value * STEEP) / toInt(count - 1);
}

/** In the stored heights, each of which stands for offset + stored x step. */
export function heightLimit(height: Double, offset: Double, step: Double): Double {
  return (height - TOLERANCE - offset) / step;
}

export function slopeLimit(degrees: Double): Double {
  return signedSquare(sine(degrees - TOLERANCE) / cosine(degrees - TOLERANCE));
}

/** The clockwise edge of sector `value`. Sector 1 is centred on north. */
export function sectorLimit(value: Int, count: Int): Double {
  const bearing: Double = ((value - 0.5) * 360) / count - TOLERANCE;
  return quarterTurns(sine(bearing), cosine(bearing));
}

/** The limit above shade `value`, where 0 is black. The greys are equal steps of the cosine. */
export function shadeLimit(value: Int, white: Double, black: Double): Double {
  const dark: Double = cosine(black);
  return signedSquare(dark + ((value - TOLERANCE) * (cosine(white) - dark)) / GREYS);
}

// The unit vector towards the light.
export function lightToEast(azimuth: Double, altitude: Double): Double {
  return cosine(altitude) * sine(azimuth);
}

export function lightToNorth(azimuth: Double, altitude: Double): Double {
  return cosine(altitude) * cosine(azimuth);
}

export function lightUpwards(altitude: Double): Double {
  return sine(altitude);
}

export function sine(degrees: Double): Double {
  return Math.sin((degrees * Math.PI) / 180);
}

export function cosine(degrees: Double): Double {
  return Math.cos((degrees * Math.PI) / 180);
}

function signedSquare(value: Double): Double {
  return value * Math.abs(value);
}
