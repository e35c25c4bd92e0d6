/** Runs `work` again and again, resting between runs. The returned function stops it, once a run under way is done. */
export function repeat(restMs: number, work: () => Promise<void>): () => Promise<void> {
  let running: Promise<void> | undefined;
  const timer = setInterval(() => {
    running ??= work().finally(() => {
      running = undefined;
    });
  }, restMs);
  return async () => {
    clearInterval(timer);
    await running;
  };
}
