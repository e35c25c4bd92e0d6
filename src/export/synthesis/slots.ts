/** Lets so many tasks run at once, the rest in the order they came. */
export class Slots {
  #free: number;
  #waiting: (() => void)[] = [];
  #next = 0;

  constructor(count: number) {
    this.#free = count;
  }

  async take(): Promise<void> {
    if (this.#free > 0) this.#free--;
    else await new Promise<void>((resolve) => this.#waiting.push(resolve));
  }

  release(): void {
    const admit = this.#waiting[this.#next];
    if (admit) {
      this.#next++;
      admit();
    } else {
      [this.#waiting, this.#next] = [[], 0];
      this.#free++;
    }
  }
}

/** Settles as `work` does, or at once on an abort, which a user's own provider may pay no heed to. */
export function unlessAborted<Result>(work: Promise<Result>, signal: AbortSignal): Promise<Result> {
  return new Promise((resolve, reject) => {
    const onAbort = (): void => reject(signal.reason);
    if (signal.aborted) onAbort();
    signal.addEventListener("abort", onAbort);
    work.then(resolve, reject).finally(() => signal.removeEventListener("abort", onAbort));
  });
}
