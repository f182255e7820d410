import { GloamError } from '../errors.ts';
import type { FileSource } from './file-source.ts';
import { fileName, isUrl } from './paths.ts';

/**
 * Adds the name of the real file to the error for a missing one, if one of the paths that were tried differs from it
 * only in letter case. Such a path works on Windows and macOS, and then fails on a web server.
 */
export async function withRealName<E>(error: E, source: FileSource, paths: readonly string[]): Promise<E | GloamError> {
  if (!(error instanceof GloamError && error.code === 'asset-missing')) return error;
  for (const path of paths.filter((tried) => !isUrl(tried))) {
    const real = await realPathOf(source, path).catch(() => undefined);
    if (!real || real === path) continue;
    return new GloamError(error.code, `${error.message} There is ${real}, whose letter case differs. Rename one.`, {
      cause: error.cause,
    });
  }
  return error;
}

async function realPathOf(source: FileSource, path: string): Promise<string | undefined> {
  const folded = (name: string): string => name.normalize().toLowerCase();
  const steps = path.split('/');
  let found = '';
  for (const step of steps) {
    const listed = step === '' || step === '..' || step.endsWith(':') ? [step] : ((await source.list?.(found)) ?? []);
    // A source may list whole paths in the place of names.
    const whole = listed.includes(path) ? path : listed.find((name) => folded(name) === folded(path));
    if (whole && found === '' && whole !== fileName(whole)) return whole;
    const name = listed.includes(step) ? step : listed.find((other) => folded(other) === folded(step));
    if (name === undefined) return undefined;
    found += `${name}/`;
  }
  return found.slice(0, -1);
}
