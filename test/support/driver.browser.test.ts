import { engine, onlyIn, picture, useBrowser } from './browser.ts';
import { serveFiles } from './files.ts';

// Every other browser test trusts these.
const openPage = useBrowser();

/** Opens a page that lists the real events of some types in `log`. */
async function openLog(types, options = {}) {
  const page = await openPage(undefined, options);
  await page.evaluate((types) => {
    window.log = [];
    const describe = ({ type, code, clientX, clientY }) => `${type} ${code ?? [clientX, clientY]}`;
    for (const type of types) addEventListener(type, (event) => event.isTrusted && log.push(describe(event)));
  }, types);
  return page;
}

test('the page is in the engine that was asked for, with its size, ratio, first script and files', async () => {
  const page = await openPage(
    undefined,
    { viewport: { width: 500, height: 200 }, deviceScaleFactor: 2 },
    async (blank) => {
      await blank.addInitScript('window.wasFirst = !window.G');
      await serveFiles({ bytes: new Uint8Array([0, 200, 255]) })(blank);
    },
  );
  const found = await page.evaluate(async () => {
    document.body.style.background = '#f80';
    const bytes = [...new Uint8Array(await (await fetch('mem/bytes')).arrayBuffer())];
    return { vendor: navigator.vendor, size: [innerWidth, innerHeight], devicePixelRatio, wasFirst, bytes };
  });
  expect(found).toEqual({
    vendor: { chromium: 'Google Inc.', firefox: '', webkit: 'Apple Computer, Inc.' }[engine],
    size: [500, 200],
    devicePixelRatio: 2,
    wasFirst: true,
    bytes: [0, 200, 255],
  });
  const { width, height, rgb } = picture(await page.screenshot());
  expect({ width, height, corner: rgb(999, 399) }).toEqual({ width: 1000, height: 400, corner: [255, 136, 0] });
});

test('keys and the mouse are real, and have arrived when their call returns', async () => {
  const page = await openLog(['keydown', 'keyup', 'pointerdown', 'pointerup'], {
    viewport: { width: 200, height: 100 },
  });
  await page.keyboard.down('KeyA');
  await page.keyboard.down('ArrowLeft');
  await page.keyboard.up('KeyA');
  await page.keyboard.press('Shift+Digit1');
  await page.mouse.click(30, 40);
  expect(await page.evaluate(() => log)).toEqual([
    ...['keydown KeyA', 'keydown ArrowLeft', 'keyup KeyA'],
    ...['keydown ShiftLeft', 'keydown Digit1', 'keyup Digit1', 'keyup ShiftLeft'],
    ...['pointerdown 30,40', 'pointerup 30,40'],
  ]);
});

onlyIn(['chromium', 'firefox'], 'WebKitGTK takes touches only from a touch screen', () => {
  test('fingers come and go one at a time', async () => {
    const page = await openLog(['pointerdown', 'pointerup'], { hasTouch: true });
    await page.evaluate(() => void (document.documentElement.style.cssText = 'touch-action: none; height: 100%'));
    for (const points of [
      [[10, 20]],
      [
        [10, 20],
        [200, 90],
      ],
      [[10, 20]],
      [],
    ])
      await page.touch(...points);
    await page.waitForFunction(() => log.length === 4);
    expect(await page.evaluate(() => log)).toEqual([
      'pointerdown 10,20',
      'pointerdown 200,90',
      'pointerup 200,90',
      'pointerup 10,20',
    ]);
  });
});

test('where scripts are no gestures, sound waits for a click, and then runs', async () => {
  const page = await openPage(undefined, { scriptsAreGestures: false });
  await page.evaluate(() => addEventListener('click', () => (window.audio = new AudioContext()).resume()));
  expect(await page.evaluate(() => navigator.userActivation.hasBeenActive)).toBe(false);
  await page.mouse.click(5, 5);
  await page.evaluate(() => audio.createOscillator().connect(audio.destination));
  await page.waitForFunction(() => audio.currentTime > 0.1);
  expect(await page.evaluate(() => audio.state)).toBe('running');
});

test("the page's warnings are heard", async () => {
  const page = await openPage(undefined, { expectedLogs: /on purpose/ });
  const [message] = await Promise.all([page.waitForEvent('console'), page.evaluate(() => console.warn('on purpose'))]);
  expect({ type: message.type(), text: message.text() }).toEqual({ type: 'warning', text: 'on purpose' });
});

onlyIn('firefox', 'the preferences are its own', () => {
  test('a page can have preferences of its own', async () => {
    const page = await openPage(undefined, { firefoxPreferences: { 'privacy.resistFingerprinting': true } });
    const limit = await page.evaluate(() => {
      const gl = document.createElement('canvas').getContext('webgl2');
      return gl.getParameter(gl.MAX_TEXTURE_SIZE);
    });
    expect(limit).toBe(2048);
  });
});
