import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { GloamError } from '../../src/errors.ts';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];
/** It opens a page in a sixth of the time, having no window of its own to set up. */
const HEADLESS_SHELL = 'chromium-headless-shell';
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];
const PACKED = 'node_modules/@sparticuz/chromium/bin';

export const SWIFTSHADER_FLAGS = ['--use-angle=swiftshader', '--enable-unsafe-swiftshader'];
/** With these, the browser contacts nothing but this machine. */
export const QUIET_FLAGS = [
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
];

export interface Installation {
  executablePath: string;
  env?: Record<string, string>;
}

/** Finds a Chromium: the one GLOAM_BROWSER names, an installed one, or the one packed in @sparticuz/chromium. */
export function findChromium({ prefersShell = true } = {}): Installation {
  const commands = prefersShell ? [HEADLESS_SHELL, ...COMMANDS] : COMMANDS;
  const named = process.env.GLOAM_BROWSER;
  if (named === 'packed') return unpackBrowser();
  if (named) {
    if (!existsSync(named)) throw new GloamError('unsupported', `GLOAM_BROWSER names ${named}, which does not exist.`);
    return { executablePath: named };
  }
  const folders = (process.env.PATH ?? '').split(delimiter);
  const candidates = commands.flatMap((command) => folders.map((folder) => join(folder, command)));
  const installed = [...candidates, ...USUAL_PLACES].find((path) => existsSync(path));
  if (installed) return { executablePath: installed };
  if (process.platform === 'linux' && process.arch === 'x64' && existsSync(PACKED)) return unpackBrowser();
  throw new GloamError(
    'unsupported',
    'No Chrome, Chromium or Edge was found. Install one, or set GLOAM_BROWSER to its path.',
  );
}

function unpackBrowser(): Installation {
  const packed = resolve(PACKED);
  const home = resolve('node_modules/.cache/gloam-chromium');
  if (!existsSync(home)) {
    // Unpacked aside and then renamed, so an interrupted run leaves no half a browser.
    mkdirSync(resolve(home, '..'), { recursive: true });
    const staging = mkdtempSync(`${home}-`);
    const unpack = (name: string): Buffer => brotliDecompressSync(readFileSync(join(packed, name)));
    writeFileSync(join(staging, 'chromium'), unpack('chromium.br'), { mode: 0o755 });
    for (const archive of ['al2023.tar.br', 'swiftshader.tar.br', 'fonts.tar.br']) {
      execFileSync('tar', ['-x', '-C', staging], { input: unpack(archive) });
    }
    writeFileSync(
      join(staging, 'fonts.conf'),
      '<fontconfig><dir prefix="relative">fonts</dir><cachedir prefix="xdg">fontconfig</cachedir></fontconfig>',
    );
    if (existsSync(home)) rmSync(staging, { recursive: true });
    else renameSync(staging, home);
  }
  return {
    executablePath: join(home, 'chromium'),
    env: { LD_LIBRARY_PATH: join(home, 'lib'), FONTCONFIG_FILE: join(home, 'fonts.conf') },
  };
}
