import type { Browser, Page } from 'playwright-core';

export interface PageOptions {
  viewport: { width: number; height: number };
  deviceScaleFactor?: number;
  hasTouch?: boolean;
  /** Playwright runs each `evaluate` as if the user had just clicked. With `false`, only input is a gesture. */
  scriptsAreGestures?: boolean;
}

export type Point = [x: number, y: number];

/** What the tests need of each browser. Every page has its own storage. */
export interface Driver {
  newPage(options: PageOptions): Promise<Page>;
  /** Holds a finger at each point, and lifts any that were held beyond those. */
  touch(page: Page, points: Point[]): Promise<void>;
  closePages(): Promise<void>;
  close(): Promise<void>;
}

export type Message = Record<string, unknown>;

/** A connection to a browser, in its own protocol. */
export interface Session {
  sessionId: string;
  send(method: string, parameters: Message): Promise<unknown>;
}

/**
 * The object behind one of Playwright's. Its support for unpatched Firefox and WebKit has gaps that can be filled only
 * from there, which is why package.json pins its minor version. test/support/driver.browser.test.ts tries each.
 */
export function internalsOf<T>(object: Browser | Page): T {
  return (object as unknown as { _connection: { toImpl(object: unknown): T } })._connection.toImpl(object);
}

/** Changes each message that a session sends. One that becomes `undefined` is dropped. */
export function rewriteMessages(
  session: Session,
  rewrite: (method: string, sent: Message) => Message | undefined,
): void {
  const send = session.send.bind(session);
  session.send = (method, parameters) => {
    const rewritten = rewrite(method, parameters ?? {});
    return rewritten ? send(method, rewritten) : Promise.resolve({});
  };
}

/** A message that runs a script, with the flag that makes it a gesture turned off. */
export const withoutGesture = (flag: string, message: Message): Message =>
  flag in message ? { ...message, [flag]: false } : message;

/** Before a screenshot Playwright would add an inline style, which a strict content security policy reports. */
export function keepStylesOut(page: Page): void {
  Object.assign(internalsOf<{ delegate: object }>(page).delegate, {
    shouldToggleStyleSheetToSyncAnimations: () => false,
  });
}

export async function closeContexts(browser: Browser): Promise<void> {
  for (const context of browser.contexts()) await context.close();
}
