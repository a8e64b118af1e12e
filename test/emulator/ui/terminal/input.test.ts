import { describe, expect, it } from "vitest";
import { Abilities, colourDepth } from "../../../../emulator/ui/terminal/abilities.ts";
import { InputDecoder, type TerminalEvent } from "../../../../emulator/ui/terminal/input.ts";
import { LineEditor } from "../../../../qdem/ui/terminal/line-editor.ts";

function spell(event: TerminalEvent) {
  if (event.kind === "text") return event.text;
  if (event.kind === "key") return `<${event.modifier ? `${event.modifier} ` : ""}${event.name}>`;
  return event.kind === "mouse" ? `<${event.action} ${event.column},${event.row}>` : "<reply>";
}

function decode(...chunks: string[]) {
  const decoder = new InputDecoder();
  return [...chunks.flatMap((chunk) => decoder.read(chunk)), ...decoder.pause()]
    .map(spell)
    .join("");
}

describe("the input decoder", () => {
  it.each([
    ["hé山\r\nb\n\n", "hé山<enter>b<enter><enter>"],
    ["\x1b[A\x1bOB\x1b[1;2C\x1b[1;5D", "<up><down><shift right><control left>"],
    [
      "\x1bOQ\x1b[12~\x1b[[B\x1b[3~\x1b[5~\x7f\x03",
      "<f2><f2><f2><delete><page-up><backspace><ctrl-c>",
    ],
    [
      "\x1b[<0;3;4M\x1b[<0;3;4m\x1b[<32;300;5M\x1b[<64;1;1M",
      "<press 2,3><other 2,3><drag 299,4><wheel-up 0,0>",
    ],
    ["a\x1b_Gi=31;OK\x1b\\\x1b[?62;4c\x1b[6;16;8tb", "a<reply><reply><reply>b"],
    ["\x1b[200~a\tb\x1b[A\r\nc\x1b[201~\t", "a b<enter>c<tab>"],
    ["\x1b[7$a\x1b[8^b\x1b[3@c", "<shift home>a<control end>b<control delete>c"],
    [
      "\x1bOa\x1bOd\x1b[b\x1b[c\x1b[23$x",
      "<control up><control left><shift down><shift right><reply>x",
    ],
    ["\x1bOq\x1bOn\x1bOy\x1bOM", "1.9<enter>"],
    ["\x1b[M #$\x1b[M##$y", "<press 2,3><other 2,3>y"],
    ["\x1b\x1b[Aq\x1b", "<escape><up>q<escape>"],
  ])("reads %j the same wherever it is split", (input, expected) => {
    for (let at = 0; at < input.length; at++) {
      expect(decode(input.slice(0, at), input.slice(at))).toBe(expected);
    }
  });

  it("keeps every byte for a guest, but for a paste's brackets", () => {
    const input = "é\r\n\x00\x1b[17~\x1bOP\x1bx\x1b[200~\t\x1b[A\x1b[201~\x7f";
    const raw = new InputDecoder().read(input).map((event) => event.raw);
    expect(raw.join("")).toBe("é\r\n\x00\x1b[17~\x1bOP\x1bx\t\x1b[A\x7f");
  });

  it("waits out a pause in the middle of a reply", () => {
    const decoder = new InputDecoder();
    const events = [...decoder.read("\x1b[?62;"), ...decoder.pause(), ...decoder.read("4cx")];
    expect(events.map(spell)).toEqual(["<reply>", "x"]);
  });
});

describe("a terminal's abilities", () => {
  function after(replies: string[], environment = {}) {
    const abilities = new Abilities("auto", environment);
    for (const reply of replies) abilities.hear(reply);
    return abilities;
  }

  it.each([
    [[], "blocks"],
    [["[6;16;8t", "[?4;6c"], "blocks"],
    [["[6;16;8t", "[?62;4;22c"], "sixel"],
    [["[?62;4;22c"], "blocks"],
    [["[?1;0;16S", "[6;16;8t", "[?63;4c"], "blocks"],
    [["_Gi=31;OK\x1b\\", "[?62;4c"], "kitty"],
    [["_Gi=31;ENOTSUPPORTED\x1b\\", "[?62c"], "blocks"],
  ])("after %j are %s", (replies, graphics) => {
    expect(after(replies).graphics).toBe(graphics);
  });

  it.each([
    [{ TERM: "xterm-256color" }, 8],
    [{ TERM: "xterm-256color", COLORTERM: "truecolor" }, 24],
    [{ TERM: "xterm", XTERM_VERSION: "XTerm(379)" }, 24],
    [{ TERM: "xterm", XTERM_VERSION: "XTerm(330)" }, 8],
    [{ TERM: "screen", XTERM_VERSION: "XTerm(379)" }, 8],
  ])("with %j are colours of %i bits", (environment, bits) => {
    expect(colourDepth(environment)).toBe(bits);
  });

  it("are not asked of a multiplexer", () => {
    after([], { TERM: "tmux-256color" }).ask(() => expect.unreachable());
    expect(after([], { TERM: "tmux-256color" }).graphics).toBe("blocks");
  });

  it("are told from keys that we have no name for", () => {
    const sequences = ["[?62;4c", "[?2;0;9;9S", "[4;1;1t", "_Gi=31;OK", "[17~", "[1;3P"];
    expect(sequences.map((text) => after([]).hear(text))).toEqual([
      true,
      true,
      true,
      true,
      false,
      false,
    ]);
  });

  it("give a cell's size from that of the text area", () => {
    expect(after(["[4;384;720t"]).cell({ width: 80, height: 24 })).toEqual({
      width: 9,
      height: 16,
    });
  });
});

describe("the line editor", () => {
  it("treats a letter and its accent as one", () => {
    const editor = new LineEditor();
    editor.insert("one cafe\u0301s");
    for (const key of ["left", "backspace", "home", "delete", "right", "ctrl-w"]) editor.press(key);
    expect(editor.text).toBe("e cafs");
  });

  it("slides a long line so that the caret stays in view", () => {
    const editor = new LineEditor();
    editor.insert("/data/山山山.tif");
    expect(editor.show("File: ", 12)).toEqual({ text: "<山山山.tif", caret: 11 });
  });
});
