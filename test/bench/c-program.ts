// A seeded C program of 2,000 lines, in the C of 1983. It gives a compiler the usual variety:
// structures, pointers, loops, switches, strings, longs and calls. Run, it prints 100000L / 3.
import { randomIntegers } from "../emulator/hardware/cpu/machine.ts";

const LINES = 2000;

const HEAD = `#define SIZE 16
#define LARGER(x, y) ((x) > (y) ? (x) : (y))
struct node { int key; char tag; long sum; struct node *next; };
struct node nodes[SIZE];
int table[SIZE];
char text[80];`;

const MAIN = `main()
{
	long big, three;
	big = 100000L;
	three = 3;
	printf("result %ld\\n", big / three);
}`;

export function cProgram() {
  const random = randomIntegers(1985);
  const oneOf = <Item>(...items: Item[]) => items[random(items.length)];
  const variable = () => oneOf("a", "b", "i", "p->key", "p->tag", "*s", `table[${random(16)}]`);
  const term = () => (random(3) === 0 ? random(200) : variable());
  const sum = () => `${variable()} ${oneOf("+", "-", "*", "&", "|", "^")} ${term()}`;
  const test = () => `${variable()} ${oneOf("<", ">=", "==", "!=")} ${term()}`;
  const assignment = () => `${variable()} ${oneOf("=", "=", "+=", "|=")} ${sum()};`;
  const statement = (routine: number) =>
    oneOf(
      () => assignment(),
      () => `if (${test()} ${oneOf("&&", "||")} ${test()})\n\t\treturn (${term()});`,
      () => `if (${test()}) {\n\t\t${assignment()}\n\t} else {\n\t\t${assignment()}\n\t}`,
      () => `for (i = 0; i < SIZE; i++)\n\t\ttable[i] += ${term()} >> ${1 + random(4)};`,
      () => `while (p->next != 0) {\n\t\tp->sum += ${term()};\n\t\tp = p->next;\n\t}`,
      () =>
        `switch (*s++) {\n\tcase 'a':\n\t\ta++;\n\t\tbreak;\n\tcase ${random(64)}:\n\t\tb--;\n\t}`,
      () => `b = step${random(routine + 1)}(LARGER(a, ${random(99)}), p, text);`,
      () => `printf("step ${routine}: %d\\n", ${variable()});`,
    )();

  const lines = HEAD.split("\n");
  for (let routine = 0; lines.length < LINES; routine++) {
    const body = Array.from({ length: 4 + random(6) }, () => `\t${statement(routine)}`);
    const head = `\nstep${routine}(a, p, s)\nregister struct node *p;\nchar *s;`;
    lines.push(
      ...[head, "{\n\tregister i;\n\tint b;", ...body, "\treturn (b);\n}"].join("\n").split("\n"),
    );
  }
  return `${lines.join("\n")}\n\n${MAIN}\n`;
}
