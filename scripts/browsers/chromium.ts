import type { Page } from 'playwright-core';
import { launchFastBrowser } from '../browser.ts';
import { closeContexts, internalsOf, rewriteMessages, withoutGesture, type Driver, type Session } from './driver.ts';

const sessionOf = (page: Page): Session =>
  internalsOf<{ delegate: { _mainFrameSession: { _client: Session } } }>(page).delegate._mainFrameSession._client;

export async function driveChromium(): Promise<Driver> {
  const browser = await launchFastBrowser();
  const fingers = new WeakMap<Page, object[]>();
  return {
    async newPage({ scriptsAreGestures = true, ...options }) {
      const page = await browser.newPage(options);
      if (!scriptsAreGestures) rewriteMessages(sessionOf(page), (_, sent) => withoutGesture('userGesture', sent));
      return page;
    },
    async touch(page, points) {
      const send = (type: string, touchPoints: object[]): Promise<unknown> =>
        sessionOf(page).send('Input.dispatchTouchEvent', { type, touchPoints });
      const [before, now] = [fingers.get(page) ?? [], points.map(([x, y], id) => ({ x, y, id }))];
      fingers.set(page, now);
      if (now.length < before.length) await send('touchEnd', before.slice(now.length));
      if (now.length > 0) await send(now.length > before.length ? 'touchStart' : 'touchMove', now);
    },
    closePages: () => closeContexts(browser),
    close: () => browser.close(),
  };
}
