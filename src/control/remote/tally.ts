import type { ShowEvent } from "../../perform/events.js";
import { counted } from "../../text/format.js";

const FIRST_REST_MS = 1000;
const LONGEST_REST_MS = 60_000;

/** Counts one more, with what is known of it. */
export type Tally = (detail: string) => void;

export interface Trouble {
  /** The warning's `trouble` field, such as `osc-malformed`. */
  name: string;
  noun: string;
  /** What became of them, such as `dropped`. */
  fate: string;
}

/** Trouble that can come in floods. The first is reported at once, then the total, ever more rarely while it lasts. */
export function createTally({ name, noun, fate }: Trouble, announce: (event: ShowEvent) => void): Tally {
  let [count, reportedCount, latest, isResting] = [0, 0, "", false];

  function report(restMs: number): void {
    isResting = count > reportedCount;
    if (!isResting) return;
    reportedCount = count;
    const message = `${counted(count, noun)} ${fate} (${count > 1 ? "the latest: " : ""}${latest}).`;
    const warning = { event: "warning", message, trouble: name, count } as const;
    announce(warning);
    setTimeout(() => report(Math.min(2 * restMs, LONGEST_REST_MS)), restMs).unref();
  }

  return (detail) => {
    count++;
    latest = detail;
    if (!isResting) report(FIRST_REST_MS);
  };
}
