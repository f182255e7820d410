/** Calls `onFrame` with the seconds since the last call on every animation frame, until `signal` aborts or it throws. */
export function runEveryFrame(onFrame: (seconds: number) => void, signal: AbortSignal): void {
  let last: number | undefined;
  const frame = (now: number): void => {
    if (signal.aborted) return;
    onFrame(Math.max(0, now - (last ?? now)) / 1000);
    last = now;
    requestAnimationFrame(frame);
  };
  requestAnimationFrame(frame);
}
