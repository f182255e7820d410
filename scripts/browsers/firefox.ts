import { firefox, type Page } from 'playwright-core';
import { openDesktop } from './desktop.ts';
import {
  closeContexts,
  internalsOf,
  keepStylesOut,
  rewriteMessages,
  withoutGesture,
  type Driver,
  type Session,
} from './driver.ts';

type Preferences = Record<string, string | number | boolean>;

const PREFERENCES: Preferences = {
  'webgl.force-enabled': true,
  // Nothing but 127.0.0.1 is contacted.
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'network.proxy.type': 0,
  'network.captive-portal-service.enabled': false,
  'dom.push.connection.enabled': false,
  // Starting a process costs more than most tests, so all pages share one, and none is started in advance.
  'fission.autostart': false,
  'dom.ipc.processCount': 1,
  'dom.ipc.keepProcessesAlive.web': 1,
  'browser.sessionhistory.max_total_viewers': 0,
  'browser.newtab.preload': false,
  'places.history.enabled': false,
  'browser.chrome.site_icons': false,
  'browser.sessionstore.interval': 3_600_000,
  'dom.ipc.processPrelaunch.enabled': false,
};

const sessionOf = (page: Page): Session => internalsOf<{ delegate: { _session: Session } }>(page).delegate._session;

/** Drives Debian's Firefox ESR over WebDriver BiDi. It needs a screen, since headless it has no WebGL. */
export async function driveFirefox(preferences: Preferences = {}): Promise<Driver> {
  const desktop = await openDesktop();
  const browser = await firefox
    .launch({
      channel: 'moz-firefox',
      executablePath: '/usr/bin/firefox-esr',
      headless: false,
      env: desktop.env,
      firefoxUserPrefs: { ...PREFERENCES, ...preferences },
    })
    .catch(async (error: unknown) => {
      await desktop.close();
      throw error;
    });
  // Playwright sets the colour scheme with a command that is newer than this Firefox.
  rewriteMessages(internalsOf<{ _browserSession: Session }>(browser)._browserSession, (method, sent) =>
    method === 'emulation.setMediaFeaturesOverride' ? undefined : sent,
  );
  const fingers = new WeakMap<Page, number>();
  return {
    async newPage({ scriptsAreGestures = true, ...options }) {
      const page = await browser.newPage(options);
      keepStylesOut(page);
      // Firefox takes touches from its driver, but goes on saying that it has no touch screen.
      if (options.hasTouch)
        await page.addInitScript("Object.defineProperty(navigator, 'maxTouchPoints', { value: 5 })");
      if (!scriptsAreGestures) rewriteMessages(sessionOf(page), (_, sent) => withoutGesture('userActivation', sent));
      return page;
    },
    async touch(page, points) {
      const held = fingers.get(page) ?? 0;
      fingers.set(page, points.length);
      const session = sessionOf(page);
      for (let finger = 0; finger < Math.max(held, points.length); finger++) {
        const point = points[finger];
        const actions = [
          point ? { type: 'pointerMove', x: point[0], y: point[1] } : { type: 'pointerUp', button: 0 },
          ...(finger < held ? [] : [{ type: 'pointerDown', button: 0 }]),
        ];
        await session.send('input.performActions', {
          context: session.sessionId,
          actions: [{ type: 'pointer', id: `finger ${finger}`, parameters: { pointerType: 'touch' }, actions }],
        });
      }
    },
    closePages: () => closeContexts(browser),
    close: () => browser.close().finally(desktop.close),
  };
}
