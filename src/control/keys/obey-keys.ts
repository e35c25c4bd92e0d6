import type { Readable } from "node:stream";
import type { Command } from "../../perform/commands.js";
import type { Performance } from "../../perform/performance.js";
import { judgeKey, type KeyHistory, REPEAT_GAP_MS } from "./held-key.js";
import { KeyDecoder } from "./key-names.js";

const VOLUME_STEP = 0.05;
const ESCAPE_WAIT_MS = 40;
const QUIT_OFFER_MS = 5000;

const GO: Command = { verb: "go" };
const ONCE_A_PRESS: Record<string, Command> = {
  space: GO,
  enter: GO,
  right: GO,
  "page-down": GO,
  left: { verb: "back" },
  "page-up": { verb: "back" },
  p: { verb: "toggle-pause" },
  s: { verb: "stop" },
  escape: { verb: "panic" },
  o: { verb: "oops" },
  a: { verb: "again" },
};
/** These make no sound by themselves, and are meant to be held. */
const REPEATING: Record<string, Command> = {
  up: { verb: "back" },
  down: { verb: "next" },
  "+": { verb: "volume", by: VOLUME_STEP },
  "=": { verb: "volume", by: VOLUME_STEP },
  "-": { verb: "volume", by: -VOLUME_STEP },
};

export interface KeyListener {
  interrupt(): void;
  /** `q` only asks; `y` answers. */
  offerQuit(isOffered: boolean): void;
  /** Told of every key, for those that only change the view. */
  pressed?(key: string): void;
}

/** Obeys a terminal in raw mode. Returns the way to stop. */
export function obeyKeys(input: Readable, show: Performance, listener: KeyListener): () => void {
  const decoder = new KeyDecoder();
  let history: KeyHistory | undefined;
  let doubtful: { timer: NodeJS.Timeout; obey(): void } | undefined;
  let settling: NodeJS.Timeout | undefined;
  let quitOffer: NodeJS.Timeout | undefined;

  function offerQuit(isOffered: boolean): void {
    clearTimeout(quitOffer);
    quitOffer = isOffered ? setTimeout(() => offerQuit(false), QUIT_OFFER_MS) : undefined;
    listener.offerQuit(isOffered);
  }

  function press(key: string): void {
    listener.pressed?.(key);
    if (key === "ctrl-c") listener.interrupt();
    else if (key === "y" && quitOffer) show.command({ verb: "quit" }, "key");
    else if (key === "q" || quitOffer) offerQuit(key === "q");

    const atMs = performance.now();
    history = judgeKey(history, key, atMs);
    clearTimeout(doubtful?.timer);
    if (history.verdict !== "held") doubtful?.obey();
    doubtful = undefined;

    const command = REPEATING[key] ?? ONCE_A_PRESS[key];
    if (!command) return;
    const obey = (): void => {
      doubtful = undefined;
      show.command(command, "key", atMs);
    };
    if (key in REPEATING || history.verdict === "pressed") obey();
    else if (history.verdict === "doubtful") doubtful = { timer: setTimeout(obey, REPEAT_GAP_MS), obey };
  }

  function read(chunk: string): void {
    clearTimeout(settling);
    decoder.read(chunk).forEach(press);
    if (decoder.isWaiting) settling = setTimeout(() => decoder.settle().forEach(press), ESCAPE_WAIT_MS);
  }

  input.setEncoding("utf8").on("data", read);
  return () => {
    input.off("data", read).pause();
    for (const timer of [doubtful?.timer, settling, quitOffer]) clearTimeout(timer);
  };
}
