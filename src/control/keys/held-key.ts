/** Systems wait up to about this long before a held key starts to repeat. */
const LONGEST_REPEAT_DELAY_MS = 1200;
/** Repeats come faster than this; fingers do not. */
export const REPEAT_GAP_MS = 150;
/** A key that was seen to repeat is still held until it rests this long, whatever delays its repeats meet. */
const RELEASE_GAP_MS = 250;

export interface KeyHistory {
  key: string;
  atMs: number;
  verdict: Verdict;
}

/**
 * A terminal reports no key release, and the first repeat of a held key looks just like a second press. So a second
 * press is `doubtful`: it counts only if no third follows within REPEAT_GAP_MS.
 */
export type Verdict = "pressed" | "doubtful" | "held";

export function judgeKey(previous: KeyHistory | undefined, key: string, atMs: number): KeyHistory {
  const gapMs = previous?.key === key ? atMs - previous.atMs : Number.POSITIVE_INFINITY;
  const heldWithinMs = { pressed: 0, doubtful: REPEAT_GAP_MS, held: RELEASE_GAP_MS }[previous?.verdict ?? "pressed"];
  if (gapMs < heldWithinMs) return { key, atMs, verdict: "held" };
  const couldBeRepeat = gapMs < LONGEST_REPEAT_DELAY_MS && previous?.verdict !== "held";
  return { key, atMs, verdict: couldBeRepeat ? "doubtful" : "pressed" };
}
