import type { Output } from "./output.js";

/** Plays into nothing. It reports no progress, so the player keeps time by the system clock. */
export function openNull(): Output {
  return {
    name: "null",
    device: "no sound",
    bufferMs: 70,
    paddingMs: 0,
    delayMs: 0,
    listen: () => {},
    write: () => {},
    close: async () => {},
  };
}
