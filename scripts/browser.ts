import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { chromium, type Browser } from 'playwright-core';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];
/** It opens a page in a sixth of the time, having no window of its own to set up. */
const HEADLESS_SHELL = 'chromium-headless-shell';
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];
const SWIFTSHADER_FLAGS = ['--use-angle=swiftshader', '--enable-unsafe-swiftshader'];
const MESA_FLAGS = ['--enable-gpu', '--use-gl=angle', '--use-angle=gl-egl', '--ignore-gpu-blocklist'];
const MESA_DRIVER = '/usr/share/glvnd/egl_vendor.d/50_mesa.json';
/** Keeps Mesa in software where there is a graphics card, so that pixels are the same on every machine. */
export const SOFTWARE_MESA = { LIBGL_ALWAYS_SOFTWARE: '1', __EGL_VENDOR_LIBRARY_FILENAMES: MESA_DRIVER };
const FLAGS = [
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
];

interface Installation {
  executablePath: string;
  env?: Record<string, string>;
}

/** Finds a Chromium: the one GLOAM_BROWSER names, an installed one, or the one packed in a dev dependency. */
function findBrowser(commands: string[]): Installation {
  const named = process.env.GLOAM_BROWSER;
  if (named === 'packed') return unpackBrowser();
  if (named) {
    if (!existsSync(named)) throw new Error(`GLOAM_BROWSER names ${named}, which does not exist.`);
    return { executablePath: named };
  }
  const folders = (process.env.PATH ?? '').split(delimiter);
  const candidates = commands.flatMap((command) => folders.map((folder) => join(folder, command)));
  const installed = [...candidates, ...USUAL_PLACES].find((path) => existsSync(path));
  if (installed) return { executablePath: installed };
  if (process.platform === 'linux' && process.arch === 'x64') return unpackBrowser();
  throw new Error('No Chrome, Chromium or Edge was found. Install one, or set GLOAM_BROWSER to its path.');
}

function unpackBrowser(): Installation {
  const packed = resolve('node_modules/@sparticuz/chromium/bin');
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

function launch({ executablePath, env }: Installation, flags: string[], extraEnv = {}): Promise<Browser> {
  return chromium.launch({ executablePath, env: { ...process.env, ...env, ...extraEnv }, args: [...FLAGS, ...flags] });
}

/** Starts a headless Chromium on SwiftShader, which benchmarks use so that their figures compare. Call it from the project's root. */
export function launchBrowser(extraFlags: string[] = []): Promise<Browser> {
  return launch(findBrowser(COMMANDS), [...SWIFTSHADER_FLAGS, ...extraFlags]);
}

/** Starts one on Mesa, which draws over twice as fast, or on SwiftShader if Mesa does not work or GLOAM_GL is `swiftshader`. */
export async function launchFastBrowser(extraFlags: string[] = []): Promise<Browser> {
  const installation = findBrowser([HEADLESS_SHELL, ...COMMANDS]);
  if (process.env.GLOAM_GL !== 'swiftshader' && existsSync(MESA_DRIVER)) {
    const browser = await launch(installation, [...MESA_FLAGS, ...extraFlags], SOFTWARE_MESA);
    if (await drawsWithMesa(browser)) return browser;
    await browser.close();
  }
  return launch(installation, [...SWIFTSHADER_FLAGS, ...extraFlags]);
}

async function drawsWithMesa(browser: Browser): Promise<boolean> {
  const session = await browser.newBrowserCDPSession();
  const { gpu } = await session.send('SystemInfo.getInfo');
  await session.detach();
  return String(gpu.auxAttributes?.glRenderer).includes('llvmpipe');
}
