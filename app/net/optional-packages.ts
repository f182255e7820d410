import { GloamError, messageOf } from '../../src/errors.ts';

/** Colyseus is not installed with Gloam, since most games are not online. */
export async function needing<T>(names: string, loading: Promise<T>): Promise<T> {
  try {
    return await loading;
  } catch (cause) {
    throw new GloamError('unsupported', `This needs Colyseus. Run: npm install ${names}\n${messageOf(cause)}`, {
      cause,
    });
  }
}
