// One line that says what a DEM or a coverage is.
import { runCount, type Coverage } from "../data/coverage.ts";
import type { Header } from "../data/header.ts";
import { unitSymbol } from "../data/frame.ts";

export function describeDem({ title, frame, minimum, maximum, heightUnit }: Header): string {
  const [lowest, highest] = [minimum, maximum].map((height) => Number(height.toFixed(2)));
  return `${title}: ${frame.width} x ${frame.height} cells, ${lowest} to ${highest} ${unitSymbol(heightUnit)}`;
}

export function describeCoverage(coverage: Coverage): string {
  const { title, names } = coverage;
  return `${title}: ${names.size} ${names.size === 1 ? "class" : "classes"} in ${runCount(coverage)} runs`;
}
