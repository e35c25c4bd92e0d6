import fc from "fast-check";
import { expect, test } from "vitest";
import { cutToLimit } from "../../src/script/chunk.js";
import { parse, textsOf } from "./support.js";

const RUNS = { seed: 4, numRuns: 500 };
const lettersOf = (text) => text.replace(/[^\p{L}\p{N}]/gu, "");
const word = fc.constantFrom(..."The cat I a b 1 2 Mr U.S etc é Да 你好 と שלום नमस्ते 𠮷".split(" "));
const sign = fc.constantFrom(
  ...'. . . ... ! ? , ; : " “ ” ( ) « » • - — 。 「 」 \\[ *'.split(" "),
  " ",
  " ",
  " ",
  "\n",
  "\n\n",
);
const direction = fc.constantFrom("[pause 1]", "[sad]", "[voice slt]", "[speed 2]", "[sound a.wav]", "[bed b.wav]");
const lines = fc.constantFrom("phrase", "wrap");

test("parsing never loses or reorders a word, and gives no take without one", () => {
  fc.assert(
    fc.property(fc.array(fc.oneof(word, sign, sign, direction), { size: "medium" }), lines, (parts, lines) => {
      const texts = textsOf(parts.join(""), { lines });
      expect(lettersOf(texts.join(""))).toBe(lettersOf(parts.filter((part) => part[0] !== "[").join("")));
      for (const text of texts) expect(lettersOf(text)).not.toBe("");
    }),
    RUNS,
  );
});

test("words with a space between them are never joined or split", () => {
  const token = fc.oneof(fc.stringMatching(/^[A-Z]?[a-z]{1,6}[.,!?]?$/), direction, fc.constant("\n"));
  fc.assert(
    fc.property(fc.array(token, { size: "medium" }), lines, (tokens, lines) => {
      const words = textsOf(tokens.join(" "), { lines }).flatMap((text) => text.split(" "));
      expect(words).toEqual(tokens.filter((token) => /^\w/.test(token)));
    }),
    RUNS,
  );
});

test("every pause is in the timeline, whatever surrounds it", () => {
  const pauses = { sentenceSeconds: 0, blankLineSeconds: 0 };
  fc.assert(
    fc.property(fc.array(fc.oneof(word, sign, direction), { size: "medium" }), lines, (parts, lines) => {
      const seconds = parse(parts.join(""), { lines, pauses }).items.reduce(
        (sum, item) => sum + (item.seconds ?? 0),
        0,
      );
      expect(seconds).toBe(parts.filter((part) => part === "[pause 1]").length);
    }),
    RUNS,
  );
});

test("chunks keep every character in order, within the limit", () => {
  const text = fc.array(fc.oneof(word, sign, fc.string({ unit: "grapheme" })), { size: "medium" });
  fc.assert(
    fc.property(text, fc.integer({ min: 2, max: 40 }), (parts, limit) => {
      const chunks = cutToLimit(parts.join(""), limit);
      expect(chunks.join("").replace(/\s/g, "")).toBe(parts.join("").replace(/\s/g, ""));
      for (const chunk of chunks) expect(chunk.length <= limit && chunk.isWellFormed()).toBe(true);
    }),
    RUNS,
  );
});

// Quadratic work on any of these would run for minutes, far past the time-out.
test.each([".", ". ", "[", "[a", " ", "A. ", "。", '"a. (', "1. a ", "\u200b", "word "])("a megabyte of %j", (unit) => {
  const texts = textsOf(`Start ${unit.repeat(1e6 / unit.length)} end`);
  const chunks = texts.flatMap((text) => cutToLimit(text, 2000));
  expect(chunks[0]).toMatch(/^Start/);
  expect(chunks.at(-1)).toMatch(/end$/);
});
