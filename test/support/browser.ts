import { PNG } from 'pngjs';
import { driveChromium } from '../../scripts/browsers/chromium.ts';
import { driveFirefox } from '../../scripts/browsers/firefox.ts';
import { driveWebKit } from '../../scripts/browsers/webkit.ts';
import { Tabs } from './browser/tabs.ts';

const DRIVERS = { chromium: driveChromium, firefox: driveFirefox, webkit: driveWebKit };

function checkEngine(name) {
  if (Object.hasOwn(DRIVERS, name)) return name;
  throw new Error(`"${name}" is not an engine. They are ${Object.keys(DRIVERS).join(', ')}.`);
}

/** The browser that this run tests. */
export const engine = checkEngine(process.env.GLOAM_ENGINE || 'chromium');

/** Pixel ratios worth trying. WebKitGTK, like Apple's devices, has only whole ones. */
export const PIXEL_RATIOS = engine === 'webkit' ? [1, 2, 3] : [1, 1.5, 2];

/** For a page with over 16 games. WebKit counts a destroyed one's context until it is collected, and logs each that it takes. */
export const MANY_GAMES = engine === 'webkit' ? { expectedLogs: /too many active WebGL|context already lost/ } : {};

/** Declares tests that apply to some engines only, and says why. */
export function onlyIn(engines, reason, declareTests) {
  if (typeof reason !== 'string') throw new Error('Give the reason why these tests leave an engine out.');
  if ([engines].flat().map(checkEngine).includes(engine)) declareTests();
}

let lasting;

/** Has every later `useBrowser` in this test file use one browser. */
export function shareBrowser() {
  beforeAll(async () => void (lasting = new Tabs(await DRIVERS[engine]())));
  afterAll(() => lasting?.driver.close());
}

/**
 * Gives a test file a browser. Each test fails if one of its pages logs an error or a warning. Tests load their pages
 * afresh in one tab. A test that changes the tab itself, as by moving the focus out of the page, asks for its `ownTab`.
 * A file that only draws can say `keepsPage`. The blank page is then emptied between its tests, and seldom loaded again.
 */
export function useBrowser({ keepsPage = false } = {}) {
  let kept;
  let shared;
  let drivers;
  let problems;
  beforeAll(async () => void (shared = lasting ?? new Tabs(await DRIVERS[engine]())));
  beforeEach(() => void ([drivers, problems] = [[], []]));
  afterEach(async () => {
    await shared?.endTest();
    for (const driver of drivers) await driver.close();
    expect(problems).toEqual([]);
  });
  afterAll(() => (lasting ? undefined : shared?.driver.close()));

  return async function openPage(url = process.env.GLOAM_BLANK_URL, settings = {}, prepare = undefined) {
    const { firefoxPreferences, expectedLogs, ...options } = settings;
    const tabs = engine === 'firefox' && firefoxPreferences ? new Tabs(await driveFirefox(firefoxPreferences)) : shared;
    if (tabs !== shared) drivers.push(tabs.driver);
    const page = await tabs.take({ viewport: { width: 480, height: 270 }, ...options });
    // Firefox reports some of its own complaints, such as a damaged font, as errors of the page.
    page.on('pageerror', ({ message }) => expectedLogs?.test(message) || problems.push(message));
    // Tests read pixels back and lose contexts on purpose, ask for files that are not there, and do without cameras.
    // Storybook's own frame warns of its own popovers.
    const isExpected = (text) =>
      /GPU stall|CONTEXT_LOST|status of 404|No camera is active|'PopoverProvider'/.test(text) ||
      expectedLogs?.test(text);
    page.on(
      'console',
      (message) =>
        ['error', 'warning'].includes(message.type()) && !isExpected(message.text()) && problems.push(message.text()),
    );
    const isPlain = keepsPage && !prepare && url === process.env.GLOAM_BLANK_URL && Object.keys(settings).length === 0;
    const isReady = isPlain && page === kept && (await page.evaluate(() => window.G?.reset()));
    kept = isPlain ? page : undefined;
    await prepare?.(page);
    if (!isReady) await page.goto(url);
    return page;
  };
}

/** A picture from a PNG's bytes or data URL. */
export function picture(png) {
  const { width, height, data } = PNG.sync.read(
    typeof png === 'string' ? Buffer.from(png.split(',')[1], 'base64') : png,
  );
  const rgb = (x, y) => [...data.subarray((y * width + x) * 4, (y * width + x) * 4 + 3)];
  const pixels = () => Array.from({ length: width * height }, (_, i) => rgb(i % width, Math.floor(i / width)));
  return { width, height, data, rgb, pixels };
}

/** The largest difference between two pictures in any channel of any pixel. */
export function worstDifference(a, b) {
  expect([a.width, a.height]).toEqual([b.width, b.height]);
  return a.data.reduce((worst, value, i) => Math.max(worst, Math.abs(value - b.data[i])), 0);
}

/** Matches a colour to within the rounding of 8-bit channels. */
export function color(...channels) {
  const asymmetricMatch = (actual) =>
    channels.every((channel, i) => Math.abs(Math.min(255, Math.max(0, channel)) - actual[i]) <= 1.5);
  return {
    $$typeof: Symbol.for('jest.asymmetricMatcher'),
    asymmetricMatch,
    toAsymmetricMatcher: () => `about ${channels.map(Math.round)}`,
  };
}

/** The mean place of the pixels that pass a test, and how many they are. */
export function blob({ width, pixels }, passes = ([red]) => red > 127) {
  const found = pixels().flatMap((pixel, i) =>
    passes(pixel, i) ? [[(i % width) + 0.5, Math.floor(i / width) + 0.5]] : [],
  );
  const mean = (axis) => found.reduce((sum, point) => sum + point[axis], 0) / found.length;
  return { x: mean(0), y: mean(1), count: found.length };
}

/** The pixels that differ from a formula of the world point at their middle, for a camera at the origin. `undefined` skips one. */
export function strays({ width, height, rgb }, expected) {
  const found = [];
  for (let i = 0; i < width * height && found.length < 5; i++) {
    const [column, row] = [i % width, Math.floor(i / width)];
    const [x, y] = [column + 0.5 - width / 2, height / 2 - row - 0.5];
    const wanted = expected(x, y);
    if (wanted !== undefined && !color(...[wanted].flat()).asymmetricMatch(rgb(column, row)))
      found.push({ x, y, wanted, actual: rgb(column, row) });
  }
  return found;
}
