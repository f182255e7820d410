import { onlyIn } from '../support/browser.ts';
import { useGamePage } from '../input/page.ts';

const openGame = useGamePage();
const REAL_GESTURES = { scriptsAreGestures: false };

/** Runs frames, as a page does, with something that a system would do in each. */
const runFrames = (page, act) =>
  page.evaluate(`void (function frame() { step(); (${act})(); requestAnimationFrame(frame); })()`);

onlyIn(['firefox', 'webkit'], 'Headless Chromium slows to a halt while the pointer is locked', () => {
  test('pointer lock is granted to a frame that saw a click, gives motion and clicks, and is given up', async () => {
    const { page } = await openGame({ options: REAL_GESTURES });
    await page.evaluate(() => void Object.assign(window, { moved: 0, clicks: 0 }));
    await runFrames(page, () => {
      if (input.pressed('MouseLeft') && device.isPointerLocked) clicks++;
      else if (input.pressed('MouseLeft')) device.setPointerLock(true);
      moved += Math.abs(device.motion[0]);
    });
    await page.mouse.click(50, 50);
    await page.waitForFunction(() => device.isPointerLocked);
    for (const x of [60, 90]) await page.mouse.move(x, 50);
    await page.mouse.down();
    await page.mouse.up();
    await page.waitForFunction(() => moved > 0 && clicks === 1);
    await page.evaluate(() => ((window.step = () => undefined), view.unmount()));
    await page.waitForFunction(() => !document.pointerLockElement);
    expect(await page.evaluate(() => ({ isLocked: device.isPointerLocked, warnings }))).toEqual({
      isLocked: false,
      warnings: [],
    });
  });
});

describe('fullscreen', () => {
  test('is entered and left by a frame that saw a key, and the canvas follows', async () => {
    const { page, clickOn } = await openGame({ options: REAL_GESTURES });
    await clickOn('canvas');
    await runFrames(page, () => input.pressed('KeyF') && device.setFullscreen(!device.isFullscreen));
    await page.keyboard.press('KeyF');
    await page.waitForFunction(() => device.isFullscreen && world.resource(G.Screen).width === innerWidth);
    await page.keyboard.press('KeyF');
    await page.waitForFunction(() => !device.isFullscreen && world.resource(G.Screen).width === 200);
    expect(await page.evaluate(() => warnings)).toEqual([]);
  });

  test('that is asked for before any gesture waits for the first', async () => {
    const { page } = await openGame({ options: REAL_GESTURES });
    await page.evaluate(() => device.setFullscreen(true));
    await page.mouse.click(50, 50);
    await page.waitForFunction(() => device.isFullscreen);
    expect(await page.evaluate(() => warnings)).toEqual([]);
  });

  test('that is refused outside a gesture waits for the next click', async () => {
    const before = () => {
      const { requestFullscreen } = Element.prototype;
      Element.prototype.requestFullscreen = function () {
        return window.event?.type === 'pointerup' ? requestFullscreen.call(this) : Promise.reject(new Error('No.'));
      };
    };
    const { page, clickOn } = await openGame({ before });
    await page.evaluate(() => device.setFullscreen(true));
    expect(await page.evaluate(() => device.isFullscreen)).toBe(false);
    await clickOn('canvas');
    await page.waitForFunction(() => device.isFullscreen);
    await page.evaluate(() => device.setFullscreen(false));
    await page.waitForFunction(() => !device.isFullscreen);
    expect(await page.evaluate(() => warnings)).toEqual([]);
  });

  test('that is missing costs one warning', async () => {
    const before = () => void (delete Element.prototype.requestFullscreen, delete Document.prototype.fullscreenEnabled);
    const { page, clickOn } = await openGame({ before });
    for (let i = 0; i < 2; i++) {
      await page.evaluate(() => device.setFullscreen(true));
      await clickOn('canvas');
    }
    expect(await page.evaluate(() => ({ can: device.canFullscreen, warnings }))).toEqual({
      can: false,
      warnings: [expect.stringMatching(/^Fullscreen cannot be used/)],
    });
  });
});

describe('typing', () => {
  const type = async (page, ...keys) => {
    for (const key of keys) await page.keyboard.press(key);
    return page.evaluate(() => (step(), { text: device.edit('>>'), pressed: input.pressedControls }));
  };

  test('keys type characters, and shortcuts do not', async () => {
    const { page, clickOn } = await openGame();
    await clickOn('canvas');
    const { text } = await type(page, 'Backspace', 'Shift+KeyH', 'KeyI', 'Control+KeyA', 'ArrowLeft', 'Shift+Digit1');
    expect(text).toBe('>Hi!');
  });

  test('in text entry, letters press no controls and Enter does, until it ends', async () => {
    const { page, clickOn, focused } = await openGame();
    await page.evaluate(() => device.setTextEntry(true));
    await clickOn('canvas');
    expect(await type(page, 'Backspace', 'KeyW', 'ArrowLeft', 'Space', 'KeyA', 'Enter')).toEqual({
      text: '>w a',
      pressed: ['ArrowLeft', 'Enter'],
    });
    await page.evaluate(() => device.setTextEntry(false));
    expect({ focused: await focused(), ...(await type(page, 'KeyW')) }).toEqual({
      focused: 'canvas',
      text: '>>w',
      pressed: ['KeyW'],
    });
  });

  test('labels come from the layout where the browser tells it, and else from presses', async () => {
    const before = () => {
      const getLayoutMap = async () => new Map([['KeyW', 'z']]);
      Object.defineProperty(navigator, 'keyboard', { value: { getLayoutMap } });
    };
    const { page } = await openGame({ before });
    const labels = await page.evaluate(() => {
      const keys = [
        { code: 'KeyQ', key: 'a' },
        { code: 'Minus', key: 'ß' },
        { code: 'Digit1', key: '!', shiftKey: true },
      ];
      for (const key of keys) document.body.dispatchEvent(new KeyboardEvent('keydown', { ...key, bubbles: true }));
      return ['KeyW', 'KeyQ', 'Minus', 'Digit1'].map((code) => device.labelOf(code));
    });
    expect(labels).toEqual(['Z', 'A', 'ß', '1']);
  });
});

test('gamepads come and go, and those with motors shake', async () => {
  const { page } = await openGame();
  const result = await page.evaluate(() => {
    const [events, effects] = [[], []];
    world.on(G.GamepadConnected, ({ name }) => events.push(`+${name}`));
    world.on(G.GamepadDisconnected, ({ name }) => events.push(`-${name}`));
    const pad = (index, id, vibrationActuator) => ({
      index,
      id,
      vibrationActuator,
      connected: true,
      mapping: 'standard',
      axes: [],
      buttons: [],
    });
    const motors = { playEffect: async (type, effect) => effects.push({ type, ...effect }) };
    let pads = [pad(0, 'Old'), pad(1, 'New', motors)];
    navigator.getGamepads = () => pads;
    step();
    device.rumble({ duration: 0.5, weak: 0.25 });
    device.rumble({ gamepad: 1 });
    pads = [pad(0, 'Other'), null];
    step();
    return { events, effects, warnings };
  });
  expect(result).toEqual({
    events: ['+Old', '+New', '-Old', '-New', '+Other'],
    effects: [{ type: 'dual-rumble', duration: 500, strongMagnitude: 1, weakMagnitude: 0.25 }],
    warnings: [],
  });
});

test.each([
  { pauseWhenHidden: true, ticks: [0, 0, 6] },
  { pauseWhenHidden: false, ticks: [6, 6, 6] },
])(
  'with pauseWhenHidden $pauseWhenHidden, frames while hidden, on return and after run $ticks ticks',
  async (expected) => {
    const { page } = await openGame();
    const result = await page.evaluate((pauseWhenHidden) => {
      device.pauseWhenHidden = pauseWhenHidden;
      const heard = [];
      world.on(G.DeviceChanged, (change) => heard.push(change));
      const ticks = [true, false, false].map((value) => {
        Object.defineProperty(document, 'hidden', { value, configurable: true });
        document.dispatchEvent(new Event('visibilitychange'));
        const { tick } = world.time;
        view.frame(0.1);
        return world.time.tick - tick;
      });
      return { pauseWhenHidden, ticks, heard };
    }, expected.pauseWhenHidden);
    expect(result).toEqual({ ...expected, heard: [{ isHidden: true }, { isHidden: false }] });
  },
);
