// The functions of Math that take more than a few instructions, for the CPU. The compiler calls
// these by name. Each brings its argument near 0 or 1, and sums a series until the sum stands still.
import { toInt, type Double, type Int } from "../numbers.ts";

// Each constant is split, so that a whole multiple of its first part is exact.
const QUARTER_TURN = 1.5707963267341256;
const QUARTER_TURN_REST = 6.077100506506192e-11;
const LOG_2 = 0.6931471803691238;
const LOG_2_REST = 1.9082149292705877e-10;
/** No Double holds e to a power beyond this, or beyond minus this. */
const LARGEST_POWER = 89;

export function floor(x: Double): Double {
  const whole: Double = Math.trunc(x);
  return whole > x ? whole - 1 : whole;
}

export function ceil(x: Double): Double {
  return -floor(-x);
}

export function round(x: Double): Double {
  const whole: Double = floor(x);
  return x - whole < 0.5 ? whole : whole + 1;
}

/** Newton's method, which comes down on the root from above. */
export function sqrt(x: Double): Double {
  if (x <= 0) return 0;
  for (let root: Double = x + 1; ;) {
    const better: Double = (root + x / root) * 0.5;
    if (better >= root) return root;
    root = better;
  }
}

export function sin(x: Double): Double {
  return sineAhead(x, 0);
}

export function cos(x: Double): Double {
  return sineAhead(x, 1);
}

export function tan(x: Double): Double {
  return sin(x) / cos(x);
}

/** The sine of the angle that is so many quarter turns beyond x. */
function sineAhead(x: Double, quarters: Int): Double {
  const nearest: Double = round(x / QUARTER_TURN);
  x = x - nearest * QUARTER_TURN - nearest * QUARTER_TURN_REST;
  quarters += toInt(nearest);
  let power: Int = 1 - (quarters & 1);
  let sum: Double = 0;
  for (let term: Double = power === 0 ? 1 : x; sum + term !== sum; power += 2) {
    sum += term;
    term *= (-x * x) / toInt((power + 1) * (power + 2));
  }
  return (quarters & 2) === 0 ? sum : -sum;
}

export function atan(x: Double): Double {
  if (Math.abs(x) > 1) return (x > 0 ? Math.PI / 2 : -Math.PI / 2) - atan(1 / x);
  const ofHalfAngle: Double = x / (1 + sqrt(1 + x * x));
  return 2 * oddSeries(ofHalfAngle, -ofHalfAngle * ofHalfAngle);
}

export function atan2(y: Double, x: Double): Double {
  if (y === 0) return x < 0 ? Math.PI : 0;
  const halfTurn: Double = y > 0 ? Math.PI : -Math.PI;
  if (Math.abs(y) > Math.abs(x)) return halfTurn / 2 - atan(x / y);
  return x > 0 ? atan(y / x) : atan(y / x) + halfTurn;
}

export function exp(x: Double): Double {
  if (Math.abs(x) > LARGEST_POWER) return 0;
  let twos: Int = toInt(x / LOG_2);
  x = x - twos * LOG_2 - twos * LOG_2_REST;
  let sum: Double = 0;
  for (let term: Double = 1, power: Int = 1; sum + term !== sum; power++) {
    sum += term;
    term *= x / power;
  }
  for (; twos > 0; twos--) sum *= 2;
  for (; twos < 0; twos++) sum *= 0.5;
  return sum;
}

export function log(x: Double): Double {
  if (x <= 0) return 0;
  let twos: Int = 0;
  for (; x > 1.5; x *= 0.5) twos++;
  for (; x < 0.75; x *= 2) twos--;
  const ratio: Double = (x - 1) / (x + 1);
  return twos * LOG_2 + (twos * LOG_2_REST + 2 * oddSeries(ratio, ratio * ratio));
}

/** x + x r / 3 + x r r / 5 + ... */
function oddSeries(x: Double, ratio: Double): Double {
  let sum: Double = 0;
  for (let odd: Int = 1; sum + x !== sum; odd += 2) {
    sum += x / odd;
    x *= ratio;
  }
  return sum;
}
