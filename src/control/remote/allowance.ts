const MOST_ACCOUNTS = 1024;
const SWEEP_INTERVAL_MS = 1000;
const SHARED_ACCOUNT = "";

/** A token bucket for each key, in bounded memory: once there are too many keys, the newcomers share one. */
export class Allowance {
  /** When each account will be full again. */
  private readonly fullAtMs = new Map<string, number>();
  private sweptAtMs = Number.NEGATIVE_INFINITY;
  private readonly msPerToken: number;

  constructor(
    private readonly burst: number,
    perSecond: number,
  ) {
    this.msPerToken = 1000 / perSecond;
  }

  has(key: string, nowMs = performance.now()): boolean {
    const owedMs = (this.fullAtMs.get(this.accountOf(key, nowMs)) ?? nowMs) - nowMs;
    return owedMs <= (this.burst - 1) * this.msPerToken;
  }

  /** May run into debt, for a cost that is known only afterwards. */
  spend(key: string, tokens = 1, nowMs = performance.now()): void {
    const account = this.accountOf(key, nowMs);
    this.fullAtMs.set(account, Math.max(nowMs, this.fullAtMs.get(account) ?? nowMs) + tokens * this.msPerToken);
  }

  private accountOf(key: string, nowMs: number): string {
    if (nowMs - this.sweptAtMs >= SWEEP_INTERVAL_MS) {
      this.sweptAtMs = nowMs;
      for (const [account, atMs] of this.fullAtMs) if (atMs <= nowMs) this.fullAtMs.delete(account);
    }
    return this.fullAtMs.has(key) || this.fullAtMs.size < MOST_ACCOUNTS ? key : SHARED_ACCOUNT;
  }
}
