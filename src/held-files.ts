// Windows refuses to rename or replace a file that another program has open, as a virus scanner has just after a write.

/** The milliseconds to wait before each further try. */
export const RETRY_DELAYS = [10, 20, 40, 80, 160, 320, 640];

/** Whether an error of the file system may only mean that another program holds the file. */
export function mayBeHeld(error: unknown): boolean {
  return ['EPERM', 'EACCES', 'EBUSY'].includes(Object(error).code);
}
