import { existsSync } from 'node:fs';
import { chromium, type Browser } from 'playwright-core';
import { findChromium, QUIET_FLAGS, SWIFTSHADER_FLAGS, type Installation } from '../cli/picture/find-chromium.ts';

const MESA_FLAGS = ['--enable-gpu', '--use-gl=angle', '--use-angle=gl-egl', '--ignore-gpu-blocklist'];
const MESA_DRIVER = '/usr/share/glvnd/egl_vendor.d/50_mesa.json';
/** Keeps Mesa in software where there is a graphics card, so that pixels are the same on every machine. */
export const SOFTWARE_MESA = {
  LIBGL_ALWAYS_SOFTWARE: '1',
  __EGL_VENDOR_LIBRARY_FILENAMES: MESA_DRIVER,
  // Tests draw few pixels with many shaders, so optimising one costs more time than it saves.
  GALLIVM_PERF: 'nopt',
};

function launch({ executablePath, env }: Installation, flags: string[], extraEnv = {}): Promise<Browser> {
  return chromium.launch({
    executablePath,
    env: { ...process.env, ...env, ...extraEnv },
    args: [...QUIET_FLAGS, ...flags],
  });
}

/** Starts a headless Chromium on SwiftShader, which benchmarks use so that their figures compare. Call it from the project's root. */
export function launchBrowser(extraFlags: string[] = []): Promise<Browser> {
  return launch(findChromium({ prefersShell: false }), [...SWIFTSHADER_FLAGS, ...extraFlags]);
}

/** Starts one on Mesa, which draws over twice as fast, or on SwiftShader if Mesa does not work or GLOAM_GL is `swiftshader`. */
export async function launchFastBrowser(extraFlags: string[] = []): Promise<Browser> {
  const installation = findChromium();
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
