/** Runs one step of a clean-up that must go on to its end, and keeps what the step throws for afterwards. */
export function attempt(failures: unknown[], step: () => void): void {
  try {
    step();
  } catch (error) {
    failures.push(error);
  }
}
