// Asks questions, and keeps the answers since the menu. To ask a question again, after a wrong answer
// or `back`, the dialogue starts over from the menu and silently recalls the answers before it. So
// a question needs no loop: it just fails. A map is drawn again by recalling its answers too.
import { exit, fail, interrupted, print, readLine } from "../../../emulator/guest/index.ts";
import type { Int } from "../../../emulator/guest/index.ts";
import { STOPPED } from "../job.ts";
import { after, before } from "../text.ts";
import { ascii, isWorking, say } from "./console.ts";

/** The default of a question that has no sound answer. */
export const CANCEL = "cancel";
export const HELP =
  "Enter takes the answer in [brackets]. Any question takes back, cancel or quit.";

const KEYBOARD = 0;
const LINE_END = 10;
const LONGEST_ANSWER = 250;

// Each answer in these ends with a line feed.
export let earlierAnswers = "";
let latestAnswer = "";
let toRecall = "";
/** After a refusal only the question is printed, and not its choices. */
let wasRefused = false;

export function answersSinceMenu(): string {
  return earlierAnswers + latestAnswer;
}

export function isRecalling(): boolean {
  return toRecall !== "";
}

/** Leaves the present entry for the menu, where these answers are given before any are typed. */
export function startOver(answers: string): never {
  toRecall = answers;
  fail("");
}

/** Call between entries, with the reason for which the last one failed, or "". */
export function returnToMenu(reason: string): void {
  if (reason !== "") {
    // Once work has begun, no single answer is at fault.
    wasRefused = !isWorking && reason !== STOPPED;
    say(`${reason}.`);
    toRecall = wasRefused ? earlierAnswers : "";
  }
  earlierAnswers = latestAnswer = "";
}

/** Prints a line that leads up to a question, unless the user has just seen it. */
export function introduce(line: string): void {
  if (toRecall === "" && !wasRefused) say(line);
}

export function introduceHeading(heading: string): void {
  introduce("");
  introduce(heading);
}

/** Gives "" for Enter alone. */
export function askBare(question: string, fallback: string): string {
  earlierAnswers += latestAnswer;
  latestAnswer = "";
  const answer: string = isRecalling() ? before(toRecall, "\n") : typedAnswer(question, fallback);
  toRecall = after(toRecall, "\n");
  return settle(answer);
}

export function ask(question: string, fallback: string): string {
  const answer: string = askBare(question, fallback);
  return answer === "" ? settle(fallback) : answer;
}

/** Keeps the latest answer in words that will mean the same when they are recalled. */
export function settle(answer: string): string {
  latestAnswer = `${answer}\n`;
  return answer;
}

function typedAnswer(question: string, fallback: string): string {
  wasRefused = false;
  if (interrupted()) startOver("");
  print(ascii(`${question} [${fallback}]: `));
  let line: string = readLine(KEYBOARD);
  if (line === "") {
    say("");
    if (interrupted()) startOver("");
    exit(0);
  }
  const answer: string = line.trim();
  const isLong = line.length > LONGEST_ANSWER;
  while (line !== "" && !line.endsWith("\n")) line = readLine(KEYBOARD);
  if (isLong) fail("That answer is too long");
  const word: string = answer === "" ? fallback : answer.toLowerCase();
  if (word === "quit" || word === "exit") exit(0);
  if (word === CANCEL) startOver("");
  if (word === "back") startOver(withoutLast(earlierAnswers));
  if (word !== "help" && word !== "?") return answer;
  say(HELP);
  startOver(earlierAnswers);
}

function withoutLast(answers: string): string {
  let end: Int = answers.length - 1;
  while (end > 0 && answers.charCodeAt(end - 1) !== LINE_END) end--;
  return answers.slice(0, end);
}
