// What each command takes before any work, beyond what Node itself takes.
import { QDEM, TERAK, measureProcess, reportAtMost, sideBySide, timeRatio } from "./measure.ts";

const [node, qdem, terak] = sideBySide(
  [[process.execPath, "-e", "0"], ...[QDEM, TERAK].map((command) => [...command, "--version"])].map(
    (command) => () => measureProcess(command),
  ),
  11,
);
const milliseconds = (seconds: number) => `${Math.round(1000 * seconds)} ms`;
for (const [name, run] of Object.entries({ qdem, terak })) {
  const detail = `${milliseconds(run.seconds - node.seconds)} beyond Node's ${milliseconds(node.seconds)}`;
  reportAtMost(
    `${name} --version, as a multiple of Node's time`,
    timeRatio(run, node),
    2.5,
    detail,
  );
}
