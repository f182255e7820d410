import { existsSync, readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { zipSync } from 'fflate';
import { GloamError } from '../../src/errors.ts';
import { findFiles, replaceFile } from '../pipeline/files.ts';
import { printable } from '../terminal.ts';

const MEGABYTE = 1e6;
/** What itch.io takes for a game that is played in the browser. Sizes are those of the unpacked files. */
const LIMITS = { files: 1000, pathLength: 240, fileSize: 200 * MEGABYTE, totalSize: 500 * MEGABYTE };
/** One date for every file, so that the same build gives the same zip. */
const DATE = new Date(2000, 0, 1);

export async function run(folder: string): Promise<void> {
  const target = resolve(`${gameName()}.zip`);
  const { files, bytes } = zipGame(folder, target);
  console.log(`Made ${printable(target)}: ${files} files, ${megabytes(bytes)}. It is ready to upload to itch.io.`);
}

/** Zips a built game. One that itch.io would refuse, or could not play, leaves the last zip as it was. */
export function zipGame(folder: string, target: string): { files: number; bytes: number } {
  const paths = findFiles(folder, '**', { dot: true, ignore: ['**/{.DS_Store,Thumbs.db}', '**/.git/**'] }).filter(
    (path) => resolve(folder, path) !== resolve(target),
  );
  const problem = pageProblem(folder, paths) ?? limitProblem(folder, paths);
  if (problem) throw new GloamError('invalid-argument', problem);
  const files = Object.fromEntries(paths.map((path) => [path, readFileSync(join(folder, path))]));
  const zip = zipSync(files, { mtime: DATE });
  replaceFile(target, zip);
  return { files: paths.length, bytes: zip.length };
}

function pageProblem(folder: string, paths: string[]): string | undefined {
  if (!paths.includes('index.html'))
    return `There is no index.html in ${folder}. Build the game first with "npm run build", or name the folder that it was built into.`;
  const page = readFileSync(join(folder, 'index.html'), 'utf8').replace(/<!--[^]*?-->/g, '');
  const [, source] = /<script\b[^>]*?\ssrc=["']?([^"'\s>]*\.tsx?)["'\s>]/i.exec(page) ?? [];
  if (source)
    return `${folder} holds a game's source, since its page loads ${source}. Name the built folder, such as dist.`;
  const [, rooted] = /<(?:script|link|img)\b[^>]*?\s(?:src|href)=["']?(\/(?!\/)[^"'\s>]*)/i.exec(page) ?? [];
  if (!rooted) return undefined;
  return `index.html asks for ${rooted} from the root of the site, but itch.io serves a game from a folder. Set base: './' in vite.config.js, start the page's own paths with "./", and build again.`;
}

function limitProblem(folder: string, paths: string[]): string | undefined {
  if (paths.length > LIMITS.files)
    return `The game has ${paths.length} files, and itch.io takes at most ${LIMITS.files}. Move small pictures into a folder whose name ends in .atlas, which packs them together.`;
  const long = paths.find((path) => path.length > LIMITS.pathLength);
  if (long)
    return `The path ${long} has ${long.length} characters, and itch.io takes at most ${LIMITS.pathLength}. Shorten it.`;
  const files = paths
    .map((path) => ({ path, size: statSync(join(folder, path)).size }))
    .sort((a, b) => b.size - a.size);
  if (files[0].size > LIMITS.fileSize)
    return `${files[0].path} is ${megabytes(files[0].size)}, and itch.io takes no file over ${megabytes(LIMITS.fileSize)}. Compress or split it.`;
  const total = files.reduce((sum, { size }) => sum + size, 0);
  if (total <= LIMITS.totalSize) return undefined;
  const largest = files.slice(0, 3).map(({ path, size }) => `${path} (${megabytes(size)})`);
  return `The game is ${megabytes(total)} unpacked, and itch.io takes at most ${megabytes(LIMITS.totalSize)}. Its largest files are ${largest.join(', ')}.`;
}

/** Rounds up, so that a size over a limit never reads as the limit. */
function megabytes(bytes: number): string {
  return `${Math.ceil((bytes * 10) / MEGABYTE) / 10} MB`;
}

function gameName(): string {
  const { name = '' } = existsSync('package.json') ? JSON.parse(readFileSync('package.json', 'utf8')) : {};
  return String(name).match(/\w+/g)?.join('-') ?? 'game';
}
