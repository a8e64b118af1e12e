import { expect, test } from "vitest";
import { decodeText } from "../../../emulator/common/text.ts";

const TEXT = "Forêt, 5 €, Gödöllő";

test.each([
  ["UTF-8", Buffer.from(TEXT), TEXT],
  ["UTF-8 with a mark", Buffer.from(`\ufeff${TEXT}`), TEXT],
  ["UTF-16 without a mark", Buffer.from(TEXT, "utf16le"), TEXT],
  ["big-endian UTF-16", Buffer.from(`\ufeff${TEXT}`, "utf16le").swap16(), TEXT],
  ["Windows-1252", Buffer.from("cr\xe9\xe9, 5 \x80", "latin1"), "créé, 5 €"],
  ["UTF-8 with a stray byte", Buffer.from([...Buffer.from(`\ufeff${TEXT} `), 0xeb]), `${TEXT} ë`],
])("%s is decoded", (_, bytes, text) => {
  expect(decodeText(bytes)).toBe(text);
});
