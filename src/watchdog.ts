const CHECK_INTERVAL_MS = 250;

/**
 * Calls `onTimeout` once if it is not reset in time. It counts checks rather than time, so that a process that was
 * frozen, or a computer that slept, does not blame what it was watching.
 */
export class Watchdog {
  private checksLeft: number;
  private readonly timer: NodeJS.Timeout;

  constructor(timeoutMs: number, onTimeout: () => void) {
    this.checksLeft = timeoutMs / CHECK_INTERVAL_MS;
    this.timer = setInterval(() => {
      if (this.checksLeft-- > 0) return;
      this.stop();
      onTimeout();
    }, CHECK_INTERVAL_MS);
  }

  reset(timeoutMs: number): void {
    this.checksLeft = timeoutMs / CHECK_INTERVAL_MS;
  }

  stop(): void {
    clearInterval(this.timer);
  }
}
