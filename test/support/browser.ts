import { PNG } from 'pngjs';
import { launchFastBrowser } from '../../scripts/browser.ts';

/** Gives a test file a browser. Each test fails if one of its pages logs an error or a warning. */
export function useBrowser() {
  let browser;
  let problems;
  beforeAll(async () => void (browser = await launchFastBrowser()));
  beforeEach(() => void (problems = []));
  afterEach(async () => {
    for (const context of browser.contexts()) await context.close();
    expect(problems).toEqual([]);
  });
  afterAll(() => browser.close());

  return async function openPage(url = process.env.GLOAM_BLANK_URL, options = {}, prepare = undefined) {
    const page = await browser.newPage({ viewport: { width: 480, height: 270 }, ...options });
    page.on('pageerror', (error) => problems.push(error.message));
    // Tests read pixels back and lose contexts on purpose, ask for files that are not there, and do without cameras.
    // Storybook's own frame warns of its own popovers.
    const isExpected = (text) =>
      /GPU stall|CONTEXT_LOST|status of 404|No camera is active|'PopoverProvider'/.test(text);
    page.on(
      'console',
      (message) =>
        ['error', 'warning'].includes(message.type()) && !isExpected(message.text()) && problems.push(message.text()),
    );
    await prepare?.(page);
    await page.goto(url);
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
