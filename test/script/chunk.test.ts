import { expect, test } from "vitest";
import { cutToLimit } from "../../src/script/chunk.js";

test.each([
  ["fits as it is", 13, ["fits as it is"]],
  ["When it rains, we stay in and read.", 25, ["When it rains,", "we stay in and read."]],
  ["We paid 1,000 for it all", 15, ["We paid 1,000", "for it all"]],
  ["灯亮了，我们开始吧", 6, ["灯亮了，", "我们开始吧"]],
  ["abcdefgh", 3, ["abc", "def", "gh"]],
  ["aq\u0301q\u0301", 4, ["aq\u0301", "q\u0301"]],
  ["👩‍👩‍👧👩‍👩‍👧", 10, ["👩‍👩‍👧", "👩‍👩‍👧"]],
  ["one two three !", 13, ["one two", "three !"]],
])("%j within %i", (text, limit, parts) => {
  expect(cutToLimit(text, limit)).toEqual(parts);
});
