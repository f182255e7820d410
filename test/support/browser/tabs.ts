/** A tab, with a note of what a test has left in it. */
async function openTab(driver, options, kind) {
  const page = await driver.newPage(options);
  const tab = { page, kind, keys: new Set(), buttons: new Set(), scripts: [], hasMoved: false, isTouched: false };
  const note = (object, method, take) => {
    const original = object[method].bind(object);
    object[method] = async (...args) => {
      const result = await original(...args);
      take(args[0], result);
      return result;
    };
  };
  // A busy machine takes long to compile an example's shaders.
  page.setDefaultTimeout(100_000);
  page.touch = (...points) => driver.touch(page, points);
  note(page, 'touch', (point) => (tab.isTouched = point !== undefined));
  note(page, 'addInitScript', (_, script) => tab.scripts.push(script));
  note(page.keyboard, 'down', (key) => tab.keys.add(key));
  note(page.keyboard, 'up', (key) => tab.keys.delete(key));
  note(page.mouse, 'down', (options) => tab.buttons.add(options?.button ?? 'left'));
  note(page.mouse, 'up', (options) => tab.buttons.delete(options?.button ?? 'left'));
  for (const method of ['move', 'click', 'dblclick']) note(page.mouse, method, () => (tab.hasMoved = true));
  return tab;
}

/** Lets go of all that a test held, and tells whether the tab is then as good as new. */
async function tidy(tab) {
  const { page } = tab;
  for (const event of ['console', 'pageerror']) page.removeAllListeners(event);
  if (page.isClosed()) return false;
  for (const key of [...tab.keys]) await page.keyboard.up(key);
  for (const button of [...tab.buttons]) await page.mouse.up({ button });
  if (tab.isTouched) await page.touch();
  for (const script of tab.scripts.splice(0)) await script.dispose();
  await page.unrouteAll();
  const { isClean, corner } = await page.evaluate(async () => {
    const corner = [innerWidth - 1, innerHeight - 1];
    try {
      const stored = localStorage.length + sessionStorage.length + (await indexedDB.databases()).length;
      return { isClean: stored === 0 && !document.fullscreenElement && !document.pointerLockElement, corner };
    } catch {
      return { isClean: false, corner };
    }
  });
  if (isClean && tab.hasMoved) await page.mouse.move(...corner);
  tab.hasMoved = false;
  // WebKit logs an error when a page of Vite's is left, which is no fault of the next test.
  if (isClean && !page.url().startsWith(process.env.GLOAM_BLANK_URL)) await page.goto('about:blank');
  return isClean;
}

/** A browser's tabs. A new one costs Firefox and WebKit seconds, so each test hands its tab on to the next if it can. */
export class Tabs {
  inUse = [];
  spare = undefined;

  constructor(driver) {
    this.driver = driver;
  }

  async take({ viewport, ownTab, ...fixed }) {
    // A gesture may outlast the page that it was made on.
    const kind = ownTab || fixed.scriptsAreGestures === false ? undefined : JSON.stringify(fixed);
    let tab = this.spare;
    this.spare = undefined;
    if (kind && tab?.kind === kind) await tab.page.setViewportSize(viewport);
    else {
      if (tab) await this.driver.closePages();
      tab = await openTab(this.driver, { viewport, ...fixed }, kind);
    }
    this.inUse.push(tab);
    return tab.page;
  }

  async endTest() {
    const [tab, ...others] = this.inUse.splice(0);
    if (!tab) return;
    if (tab.kind && others.length === 0 && (await tidy(tab).catch(() => false))) this.spare = tab;
    else await this.driver.closePages();
  }
}
