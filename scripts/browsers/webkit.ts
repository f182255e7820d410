import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { webkit, type Browser } from 'playwright-core';
import { openDesktop, poll, start, stop } from './desktop.ts';
import { internalsOf, keepStylesOut, rewriteMessages, withoutGesture, type Driver, type Session } from './driver.ts';
import { attachWindow } from './x-window.ts';

function findMiniBrowser(): string {
  const places = readdirSync('/usr/lib').map((folder) => join('/usr/lib', folder, 'webkit2gtk-4.1/MiniBrowser'));
  return places.find((path) => existsSync(path)) ?? 'MiniBrowser';
}

async function listen(server: Server): Promise<string> {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `127.0.0.1:${(server.address() as AddressInfo).port}`;
}

async function freeAddress(): Promise<string> {
  const server = createServer();
  const address = await listen(server);
  await once(server.close(), 'close');
  return address;
}

/** WebKit lists its pages in HTML, and Playwright wants them in JSON. */
async function connect(inspector: string): Promise<Browser> {
  const path = await poll("WebKit's inspector", async () => {
    const list = await fetch(`http://${inspector}`).catch(() => undefined);
    return /\/socket\/[\w/]+/.exec((await list?.text()) ?? '')?.[0];
  });
  const pages = JSON.stringify([{ webSocketDebuggerUrl: `ws://${inspector}${path}` }]);
  const server = createServer((_, response) => response.setHeader('connection', 'close').end(pages));
  return webkit.connectOverCDP(`http://${await listen(server)}`).finally(() => server.close());
}

/**
 * Drives WebKitGTK through its remote inspector, with one MiniBrowser for each page. Its WebDriver would not do: that
 * hides the console, and loses the release of one key among several.
 */
export async function driveWebKit(): Promise<Driver> {
  const desktop = await openDesktop();
  const endings: (() => Promise<void>)[] = [];
  const closePages = async (): Promise<void> => {
    for (const end of endings.splice(0).reverse()) await end();
  };
  return {
    async newPage({ viewport, deviceScaleFactor = 1, scriptsAreGestures = true }) {
      if (!Number.isInteger(deviceScaleFactor)) throw new Error('WebKitGTK has whole pixel ratios only.');
      const inspector = await freeAddress();
      const program = await start(findMiniBrowser(), ['--enable-developer-extras=true', 'about:blank'], {
        ...desktop.env,
        XDG_DATA_HOME: mkdtempSync(join(desktop.home, 'data-')),
        GDK_SCALE: String(deviceScaleFactor),
        WEBKIT_INSPECTOR_HTTP_SERVER: inspector,
      });
      endings.push(() => stop(program));
      const browser = await connect(inspector);
      endings.push(() => browser.close());
      const page = browser.contexts()[0].pages()[0];
      keepStylesOut(page);
      if (!scriptsAreGestures) {
        // A page's messages travel as text inside those of the whole browser.
        rewriteMessages(
          internalsOf<{ delegate: { _outerSession: Session } }>(page).delegate._outerSession,
          (_, sent) => {
            if (typeof sent.message !== 'string') return sent;
            const { params = {}, ...inner } = JSON.parse(sent.message);
            return {
              ...sent,
              message: JSON.stringify({ ...inner, params: withoutGesture('emulateUserGesture', params) }),
            };
          },
        );
      }
      endings.push(await attachWindow(page, desktop, Number(program.pid), deviceScaleFactor));
      await page.setViewportSize(viewport);
      return page;
    },
    touch: () => Promise.reject(new Error('WebKitGTK takes touches only from a touch screen.')),
    closePages,
    close: () => closePages().finally(desktop.close),
  };
}
