/** The items of `source`, and `undefined` whenever the next takes longer than `patienceMs()`, if that gives a time. */
export async function* withPauses<T>(
  source: AsyncIterator<T>,
  patienceMs: () => number | undefined,
): AsyncGenerator<T | undefined> {
  let waiting = false;
  try {
    for (;;) {
      const next = source.next();
      const delay = patienceMs();
      waiting = delay !== undefined && !(await settlesWithin(next, delay));
      if (waiting) yield undefined;
      const { done, value } = await next;
      waiting = false;
      if (done) return;
      yield value;
    }
  } finally {
    // It would not end before the read under way does.
    if (!waiting) await source.return?.();
  }
}

function settlesWithin(promise: Promise<unknown>, delayMs: number): Promise<boolean> {
  return new Promise((resolve) => {
    // After a busy spell timers run first, so input that is already there gets one more turn.
    const timer = setTimeout(() => setImmediate(resolve, false), delayMs);
    const settle = (): void => {
      clearTimeout(timer);
      resolve(true);
    };
    promise.then(settle, settle);
  });
}
