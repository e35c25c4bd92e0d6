/**
 * What went wrong with one try, and so what happens next.
 * - `unavailable`: tried again; if it lasts, nothing more will work.
 * - `throttled`: the same, and every other request to the service slows down too.
 * - `doubtful`: the reply cannot be trusted. Tried again; if it lasts, other sentences may still work.
 * - `sentence`, `provider`: final, with that scope.
 */
export type FaultKind = "unavailable" | "throttled" | "doubtful" | "sentence" | "provider";

/** It may quote the server, and so hold a key: the client scrubs it into a `ProviderError`. */
export class Fault extends Error {
  readonly kind: FaultKind;
  readonly remedy: string | undefined;
  /** How long the server asked us to wait. */
  readonly waitMs: number | undefined;

  /** `message` finishes a sentence that begins with the service's name: "sent no audio". */
  constructor(kind: FaultKind, message: string, details: { remedy?: string; waitMs?: number } = {}) {
    super(message);
    this.kind = kind;
    this.remedy = details.remedy;
    this.waitMs = details.waitMs;
  }
}
