import { GloamError, messageOf } from '../errors.ts';

/** The most that any file may hold. Each is far above real use, and is checked before memory is taken. */
export const LIMITS = {
  /** Cells in all layers of one map or project: sixty-four layers of 1024 x 1024. It caps decompressed data at 256 MB. */
  cells: 2 ** 26,
  /** Groups within groups, or class properties within class properties. */
  nesting: 64,
  /** Files that make up one atlas. */
  atlasFiles: 1024,
  /** Pixels that Gloam decodes itself from one file, such as all the frames of a GIF. They take 512 MB. */
  pixels: 2 ** 27,
};

export function invalid(problem: string): never {
  throw new GloamError('asset-invalid', problem);
}

export function unsupported(problem: string): never {
  throw new GloamError('unsupported', problem);
}

/** Refuses a count that a file declares, such as its `'frames'`. Call it before taking memory or time for them. */
export function checkLimit(count: number, limit: number, things: string): void {
  if (count > limit) throw new GloamError('limit-exceeded', `it has ${count} ${things}, and the limit is ${limit}.`);
}

export function checkNesting(depth: number, what: string): void {
  if (depth > LIMITS.nesting)
    throw new GloamError('limit-exceeded', `${what} are nested more than ${LIMITS.nesting} deep.`);
}

/** Counts the cells that a file asks for. */
export class CellBudget {
  private used = 0;

  /** Cells are stored in chunks, so a sliver costs as much as the chunks that it crosses. */
  spend(columns: number, rows: number): void {
    this.used += Math.ceil(columns / 32) * Math.ceil(rows / 32) * 1024;
    if (this.used <= LIMITS.cells) return;
    throw new GloamError(
      'limit-exceeded',
      `${columns} x ${rows} more cells take the file past the limit of ${LIMITS.cells}.`,
    );
  }
}

/** The same fault, with the place where it was found put first. */
export function locate(place: string, error: unknown): GloamError {
  const code = error instanceof GloamError ? error.code : 'asset-invalid';
  const isAboutFile = code === 'asset-missing' || code === 'unsupported' || code === 'limit-exceeded';
  return new GloamError(isAboutFile ? code : 'asset-invalid', `${place}: ${messageOf(error)}`, { cause: error });
}

/** Runs `read`, and names the place in any error that it throws or rejects with. */
export function within<T>(place: string, read: () => T): T {
  const rethrow = (error: unknown): never => {
    throw locate(place, error);
  };
  try {
    const result = read();
    return result instanceof Promise ? (result.catch(rethrow) as T) : result;
  } catch (error) {
    return rethrow(error);
  }
}
