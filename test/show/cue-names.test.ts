import { expect, test } from "vitest";
import { findCue, sortByCueName } from "../../src/show/cue-names.js";

test("orders numbers by value, inserted cues after theirs, and ignores case and accents", () => {
  const order = ["1", "02-intro", "2.5-extra", "2a-insert", "10-end", "act 2", "Act_10", "école", "Zoo"];
  expect(sortByCueName(order.toReversed(), (name) => name)).toEqual(order);
});

const NAMES = ["01-welcome", "02-introduction", "02a-aside", "05-act-3", "12-finale", "12.5-encore", "scene 7"];

test.each([
  ["02-Introduction", 1],
  ["2", 1],
  ["002", 1],
  ["2a", 2],
  ["12", 4],
  ["12.5", 5],
  ["fin", 4],
  ["7", 6],
])("finds %s", (query, index) => {
  expect(findCue(NAMES, query)).toEqual({ index });
});

test.each([
  ["3", 'There is no cue "3".'],
  ["", 'There is no cue "".'],
  ["in", '"in" could be 02-introduction or 12-finale.'],
  ["12-finael", 'There is no cue "12-finael". Did you mean 12-finale?'],
])("refuses %j", (query, reason) => {
  expect(findCue(NAMES, query)).toEqual({ reason });
});
