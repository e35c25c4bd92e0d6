/** Runs jobs one at a time, in the order they came. */
export class Lane {
  /** How many are waiting or running. */
  length = 0;
  private last: Promise<unknown> = Promise.resolve();

  run<Result>(job: () => Promise<Result>): Promise<Result> {
    this.length++;
    const result = this.last.then(job).finally(() => this.length--);
    this.last = result.catch(() => {});
    return result;
  }
}
