import { checkString } from '../errors.ts';

/** Whether a path is a URL, or starts from a root or a drive. */
export function isAbsolute(path: string): boolean {
  return /^([a-z][a-z\d+.-]*:|\/)/i.test(path);
}

/** Whether a path is `//host/...`, a URL with no scheme. `//hero.png` is only a path with a slash too many. */
export function namesHost(path: string): boolean {
  return /^\/\/[^/]+\//.test(path);
}

export function isUrl(path: string): boolean {
  return /^(https?|data|blob):/i.test(path) || namesHost(path);
}

/** Gives a URL that has no scheme that of another, if that has one. */
export function withScheme(url: string, other: string): string {
  return ((namesHost(url) && /^https?:/i.exec(other)?.[0]) || '') + url;
}

/** Forward slashes, with no `.` and no `..` that can be resolved. */
export function normalizePath(path: string): string {
  if (isUrl(checkString('A path', path))) return path;
  const parts: string[] = [];
  for (const [index, part] of path.split(/[\\/]/).entries()) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..' && parts.at(-1) !== '') parts.pop();
    else if (part !== '.' && (part !== '' || index === 0)) parts.push(part);
  }
  return parts.join('/');
}

export function fileName(path: string): string {
  return path.split(/[\\/]/).at(-1) ?? path;
}

export function encodePath(path: string): string {
  // Servers look for "@" and the like as they are, so only what would change a URL's meaning is escaped.
  return encodeURI(path).replace(/[#?]/g, encodeURIComponent);
}

/** Where a reference inside the file at `from` points. */
function resolvePath(from: string, reference: string): string {
  const path = normalizePath(reference);
  if (isUrl(path)) return withScheme(path, from);
  if (/^(https?:|\/\/)/i.test(from) && !/^[a-z]+:/i.test(path)) {
    const base = withScheme(from, 'https:');
    return new URL(encodePath(path), base).href.slice(base.length - from.length);
  }
  if (isAbsolute(path)) return path;
  return normalizePath(from.slice(0, from.lastIndexOf('/') + 1) + path);
}

/**
 * The places to look for a referenced file, best first. After the path as written comes the same name beside the
 * referring file, since exports often hold a path on the artist's own disk. Each is also tried with the other
 * Unicode form of its accents and the other case of its extension, which macOS and Windows do not tell apart.
 */
export function candidatePaths(from: string, reference: string): string[] {
  // Editors on Windows write `//host/...` for a network share, so such a file may be beside this one too.
  if (isUrl(reference) && !namesHost(reference)) return [reference];
  const isOnOtherDisk = /^([a-z]:|file:|\\\\)/i.test(reference) && !/^[a-z]:/i.test(from);
  const references = isOnOtherDisk ? [fileName(reference)] : [reference, fileName(reference)];
  const spellings = references.flatMap((path) => [
    path,
    path.normalize('NFC'),
    path.normalize('NFD'),
    path.replace(/\.\w+$/, (extension) =>
      extension === extension.toLowerCase() ? extension.toUpperCase() : extension.toLowerCase(),
    ),
  ]);
  return [...new Set(spellings.map((path) => resolvePath(from, path)))];
}
