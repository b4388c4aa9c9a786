const longestTimer = 2 ** 31 - 1;

/** `setTimeout` that takes any delay: one beyond a timer's range never fires, instead of firing at once. */
export function startTimer(action: () => void, milliseconds: number): ReturnType<typeof setTimeout> | undefined {
  return milliseconds <= longestTimer ? setTimeout(action, Math.max(0, milliseconds)) : undefined;
}

/** Milliseconds to wait after `failures` failures in a row: doubling up to `max`, less up to half at random. */
export function backoff(failures: number, first = 100, max = 10_000): number {
  return Math.min(max, first * 2 ** (failures - 1)) * (1 - Math.random() / 2);
}

/** Waits for `work`, but no longer than `milliseconds`. Resolves with whether it settled in time, and never rejects. */
export function settlesWithin(work: Promise<unknown>, milliseconds: number): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = startTimer(() => resolve(false), milliseconds);
    const settled = (): void => {
      clearTimeout(timer);
      resolve(true);
    };
    work.then(settled, settled);
  });
}
