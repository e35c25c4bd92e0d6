import { expect, test } from "vitest";
import { createPronouncer } from "../../src/script/pronounce.js";

const pronounce = createPronouncer(
  new Map([
    ["Siobhan", "shiv-awn"],
    ["Nice", "neece"],
    ["US", "you ess"],
    ["don", "dawn"],
    ["dawn", "morning"],
    ["New", "knew"],
    ["New York", "noo york"],
    ["O'Dea", "oh day"],
    ["C++", "see plus plus $&"],
    ["Zoë", "zo-ee"],
    ["東京", "とうきょう"],
    ["__proto__", "proto"],
  ]),
);

test.each([
  ["Siobhan, SIOBHAN and Siobhan’s Siobhans", "shiv-awn, shiv-awn and shiv-awn’s Siobhans"],
  ["Nice is nice to us in the US.", "neece is nice to us in the you ess."],
  ["Don, don't. Donald!", "dawn, don't. Donald!"],
  ["New York is New", "noo york is knew"],
  ["O’Dea likes C++.", "oh day likes see plus plus $&."],
  ["Zoë Zoëlle", "zo-ee Zoëlle"],
  ["明日東京へ", "明日とうきょうへ"],
  ["constructor __proto__", "constructor proto"],
])("%s", (written, spoken) => {
  expect(pronounce(written)).toBe(spoken);
});
