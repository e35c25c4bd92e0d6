/** Settles as `work` does, or at once when `signal` aborts. */
export function abortable<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  // A signal of its own, since Node warns of more than ten listeners on a shared one.
  const own = AbortSignal.any([signal]);
  return new Promise((resolve, reject) => {
    const onAbort = (): void => reject(own.reason);
    if (own.aborted) onAbort();
    else own.addEventListener("abort", onAbort, { once: true });
    work.then(resolve, reject).finally(() => own.removeEventListener("abort", onAbort));
  });
}

export async function wait(durationMs: number, signal: AbortSignal): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  try {
    const elapsed = new Promise((resolve) => {
      timer = setTimeout(resolve, durationMs);
    });
    await abortable(elapsed, signal);
  } finally {
    clearTimeout(timer);
  }
}
