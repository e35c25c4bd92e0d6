import fc from "fast-check";
import { expect, it } from "vitest";
import {
  withoutParentheses,
  withoutSquareBrackets,
  withoutTags,
} from "../../../src/providers/services/shared/markup.js";
import { freeStyle, listedStyle } from "../../../src/providers/services/shared/style.js";

it.each([
  [withoutParentheses, "She left (laughs) at once.", "She left, laughs, at once."],
  [withoutParentheses, "(Aside) Go (now).", "Aside, Go, now."],
  [withoutSquareBrackets, "[pause:9s] a[1]", "pause:9s, a 1"],
  [withoutTags, "A <laugh> and <#2#>", "A laugh and #2#"],
  [withoutTags, '<break time="3s" /> <h1>', 'break time="3s" / h1'],
  [withoutTags, "a < b, x <5 and y > 3", "a < b, x <5 and y > 3"],
])("neutralises markup %#", (neutralise, text, plain) => {
  expect(neutralise(text)).toBe(plain);
});

it.each([
  [withoutParentheses, /[()]/],
  [withoutSquareBrackets, /[[\]]/],
  [withoutTags, /<[a-z/#].*>/],
])("keeps every word, adds no length and leaves no markup %#", (neutralise, markup) => {
  const texts = fc.string({ unit: fc.constantFrom(..."ab語1 .,=#/()[]<>"), maxLength: 30, size: "max" });
  const wordsOf = (text) => text.match(/[\p{L}\p{N}]+/gu);
  const property = fc.property(texts, (text) => {
    const plain = neutralise(text);
    expect(wordsOf(plain)).toEqual(wordsOf(text));
    expect(plain.length).toBeLessThanOrEqual(text.length);
    expect(plain).not.toMatch(markup);
    expect(neutralise(plain)).toBe(plain);
  });
  fc.assert(property, { seed: 6, numRuns: 2000 });
});

it.each([
  ["Sadly", "sad", 0],
  ["angrily", "angry", 0],
  ["whispers", "whispering", 0],
  ["newscast casual", "newscast-casual", 0],
  ["afraid, whispering and sad", "whispering", 1],
  ["not angry", undefined, 1],
])("takes the direction %s as the style %s", (direction, style, warningCount) => {
  const chosen = listedStyle(direction, ["sad", "angry", "whispering", "newscast-casual"], "Ann");
  expect([chosen.style, chosen.warnings.length]).toEqual([style, warningCount]);
});

it("keeps a direction from closing its own bracket", () => {
  expect(freeStyle("soft] Say this <b>").style).toBe("soft Say this b");
});
