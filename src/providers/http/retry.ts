import { formatDuration } from "../../text/format.js";
import { ProviderError } from "../provider-error.js";
import { Fault, type FaultKind } from "./fault.js";
import type { Reply } from "./reply.js";
import { scrub } from "./scrub.js";

export const DEFAULT_RETRIES = 4;
const MAX_ASKED_WAIT_MS = 120_000;

const BACKOFFS: Partial<Record<FaultKind, { firstMs: number; factor: number; maxMs: number }>> = {
  unavailable: { firstMs: 500, factor: 2, maxMs: 30_000 },
  // Four waits outlast a limit that is counted by the minute.
  throttled: { firstMs: 1000, factor: 4, maxMs: 45_000 },
  doubtful: { firstMs: 100, factor: 2, maxMs: 5000 },
};

/** The wait that a reply's headers ask for. */
export function askedWaitMs(headers: Reply["headers"], nowMs: number): number | undefined {
  const [milliseconds = "", after = ""] = [headers["retry-after-ms"]?.trim(), headers["retry-after"]?.trim()];
  const isNumber = (text: string): boolean => /^\d+(?:\.\d+)?$/.test(text);
  if (isNumber(milliseconds)) return Number(milliseconds);
  if (isNumber(after)) return Number(after) * 1000;
  const untilMs = /\d\d:\d\d/.test(after) ? Date.parse(after) : Number.NaN;
  // Against the server's own clock, since ours may be wrong.
  return Number.isNaN(untilMs) ? undefined : Math.max(0, untilMs - (Date.parse(headers.date ?? "") || nowMs));
}

/** How long to wait after the fault of try number `tryCount`, or the fault to give up with. `chance` is 0 to 1. */
export function planRetry(fault: Fault, tryCount: number, retries: number, chance: number): number | Fault {
  const { kind, message, remedy, waitMs } = fault;
  const backoff = BACKOFFS[kind];
  if (!backoff) return fault;
  if (waitMs !== undefined && waitMs > MAX_ASKED_WAIT_MS) {
    const asked = waitMs < 86_400_000 ? formatDuration(waitMs / 1000) : "more than a day";
    return new Fault("provider", `${message} and asked for a wait of ${asked}, which is too long`, {
      remedy: "Try again later.",
    });
  }
  if (tryCount > retries) return tryCount > 1 ? new Fault(kind, `${message}, on try ${tryCount}`, { remedy }) : fault;
  return waitMs ?? Math.min(backoff.firstMs * backoff.factor ** (tryCount - 1), backoff.maxMs) * (1 + chance / 4);
}

/** It has no `cause`, which could carry a key to a debug log. */
export function finalError(service: string, fault: Fault, secrets: readonly string[]): ProviderError {
  return new ProviderError(fault.kind === "sentence" || fault.kind === "doubtful" ? "sentence" : "provider", {
    message: `${service} ${scrub(fault.message, secrets)}.`,
    remedy: fault.remedy,
  });
}
