import { PassThrough } from "node:stream";
import { expect, onTestFinished, test, vi } from "vitest";
import { obeyKeys } from "../../src/control/keys/obey-keys.js";

/** The verbs that typing gives; a number is a wait in milliseconds. */
function verbsOf(...typing) {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "performance"] });
  onTestFinished(() => vi.useRealTimers());
  const [input, verbs] = [new PassThrough(), []];
  const show = { command: ({ verb }) => void verbs.push(verb) };
  obeyKeys(input, show, { interrupt: () => verbs.push("interrupt"), offerQuit() {} });
  for (const entry of [...typing, 1000]) {
    if (typeof entry === "number") vi.advanceTimersByTime(entry);
    else input.emit("data", entry);
  }
  return verbs;
}

const held = (key, delayMs, gapMs) => [key, delayMs, ...Array.from({ length: 40 }, () => [key, gapMs]).flat()];

test.each([" ", "\r", "\x1b[C", "\x1bOC", "\x1b[6~"])("%j is GO", (key) => {
  expect(verbsOf(key)).toEqual(["go"]);
});

test.each([
  [250, 33],
  [660, 40],
  [1000, 90],
  [30, 30],
])("a key held with a delay of %i ms and repeats every %i ms fires once", (delayMs, gapMs) => {
  expect(verbsOf(...held(" ", delayMs, gapMs))).toEqual(["go"]);
});

test("a second press counts, also after a hold", () => {
  expect(verbsOf(" ", 500, " ")).toEqual(["go", "go"]);
  expect(verbsOf("\x1b", 120, "\x1b")).toEqual(["panic", "panic"]);
  expect(verbsOf(...held(" ", 500, 30), 300, " ")).toEqual(["go", "go"]);
});

test("an arrow that arrives in two pieces is no Escape", () => {
  expect(verbsOf("\x1b", 10, "[B")).toEqual(["next"]);
});

test("pasted text, F5, a clicker's dot and Alt-Space do nothing", () => {
  expect(verbsOf("\x1b[200~a song\r\x1b[201~", "\x1b[15~", ".", "\x1b ")).toEqual([]);
});

test("only Q then Y, or Ctrl-C, ends the show", () => {
  expect(verbsOf(...held("q", 500, 30), 6000, "y", "\x04", "\x1a", "q", "x", "y")).toEqual([]);
  expect(verbsOf("Q", 500, "y", "\x03")).toEqual(["quit", "interrupt"]);
});
