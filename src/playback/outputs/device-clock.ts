import { setTimeout as sleep } from "node:timers/promises";

const READ_INTERVAL_MS = 15;
/** Half a second. Among so many, one is sure to come soon after a step. */
const WINDOW_READINGS = 32;
/** Less lost time than this cannot be told from the unevenness of a sound server. */
const SMALLEST_GAP_MS = 5;

interface Reading {
  atMs: number;
  takenMs: number;
  stepMs: number;
}

/** Uneven, since readings in time with the device's steps would all err alike. */
export function untilNextReading(): Promise<void> {
  return sleep(READ_INTERVAL_MS * (0.6 + 0.8 * Math.random()));
}

/**
 * A device takes sound in steps, and just after each it lags the system's clock by the same least amount. When that
 * amount grows, the device has gone without sound.
 */
export class DeviceClock {
  private readings: Reading[] = [];

  /** The most that the device can have taken by then. */
  mostTakenMs(atMs: number): number {
    return atMs - leastLagMs(this.readings.slice(-WINDOW_READINGS));
  }

  /** When it finds a gap, gives how long ago that was. */
  read(takenMs: number, nowMs: number): number | undefined {
    const stepMs = takenMs - (this.readings.at(-1)?.takenMs ?? takenMs);
    const reading = { atMs: nowMs, takenMs, stepMs };
    this.readings = [...this.readings.slice(1 - 2 * WINDOW_READINGS), reading];
    const [before, after] = [this.readings.slice(0, -WINDOW_READINGS), this.readings.slice(-WINDOW_READINGS)];
    const lostMs = leastLagMs(after) - leastLagMs(before);
    if (lostMs <= SMALLEST_GAP_MS || lostMs <= usualStepMs(this.readings) / 2) return undefined;
    this.readings = [reading];
    return nowMs - (after[0] as Reading).atMs;
  }
}

/** A lag is how far the device's clock was behind the system's. */
function leastLagMs(readings: readonly Reading[]): number {
  return Math.min(...readings.map(({ atMs, takenMs }) => atMs - takenMs));
}

/** The median, since a reading that comes late spans several steps. */
function usualStepMs(readings: readonly Reading[]): number {
  const steps = readings.map(({ stepMs }) => stepMs).filter((stepMs) => stepMs > 0);
  return steps.toSorted((a, b) => a - b)[Math.floor(steps.length / 2)] ?? 0;
}
