import { onlyIn } from '../support/browser.ts';
import { useGamePage } from './page.ts';

const openGame = useGamePage();

test('the pointer is right under borders, padding, zoom and transforms', async () => {
  const { page } = await openGame({ html: '<style id="sheet"></style>' });
  // Each point of the page is the canvas's point (40, 20).
  for (const [css, point] of [
    ['canvas { border: 5px solid; padding: 10px 0 0 20px }', [65, 35]],
    ['canvas { box-sizing: border-box; padding: 10px }', [50, 30]],
    ['div { zoom: 1.5 }', [60, 30]],
    ['div { transform: translate(100px, 0) rotate(90deg); transform-origin: 0 0 }', [80, 40]],
    ['div { zoom: 2 } canvas { border: 5px solid; padding: 5px; scale: 0.5; transform-origin: 0 0 }', [50, 30]],
    ['div { transform: scale(2); transform-origin: 0 0 }', [80, 40]],
  ]) {
    await page.evaluate((css) => void (sheet.textContent = css), css);
    await page.mouse.move(...point);
    expect({ css, at: await page.evaluate(() => input.pointer.map(Math.round)) }).toEqual({ css, at: [40, 20] });
  }
});

test('a button is no longer hovered once the mouse has left the canvas', async () => {
  const { page } = await openGame();
  await page.evaluate(() => ((window.button = world.spawn(G.GuiButton())), step()));
  const isHovered = () => page.evaluate(() => (step(), G.guiStateOf(world, button).hovered));
  await page.mouse.move(190, 50);
  expect(await isHovered()).toBe(true);
  await page.mouse.move(300, 50);
  expect(await isHovered()).toBe(false);
});

test('a long press cannot select the canvas', async () => {
  const { page } = await openGame();
  expect(await page.evaluate(() => getComputedStyle(view.canvas).webkitUserSelect)).toBe('none');
});

describe('a browser call that is missing or throws costs one warning', () => {
  test('pointer capture', async () => {
    const { page, held } = await openGame({ before: () => void delete Element.prototype.setPointerCapture });
    await page.mouse.click(50, 50);
    await page.mouse.down();
    expect(await held('MouseLeft')).toEqual(['MouseLeft']);
    await page.mouse.move(300, 50);
    expect(await held('MouseLeft')).toEqual([]);
    await page.mouse.up();
    expect(await page.evaluate(() => warnings)).toEqual([expect.stringMatching(/^Pointer capture cannot be used/)]);
  });

  test('gamepads', async () => {
    const before = () => {
      document.hasFocus = () => true;
      navigator.getGamepads = () => {
        throw new DOMException('Forbidden.', 'SecurityError');
      };
    };
    const { page } = await openGame({ before });
    expect(await page.evaluate(() => (device.rumble(), step(), step(), { ticks: world.time.tick, warnings }))).toEqual({
      ticks: 3,
      warnings: ['Gamepads cannot be used in this page: Forbidden.'],
    });
  });

  test("ResizeObserver, and the game still follows the window's size", async () => {
    const { page } = await openGame({ before: () => void delete window.ResizeObserver });
    const result = await page.evaluate(() => {
      box.style.width = '120px';
      dispatchEvent(new Event('resize'));
      return { width: world.resource(G.Screen).width, warnings };
    });
    expect(result).toEqual({ width: 120, warnings: [expect.stringMatching(/^ResizeObserver cannot be used/)] });
  });

  test("a plugin's mount", async () => {
    const { page } = await openGame();
    const result = await page.evaluate(async () => {
      const game = G.createGame({ plugins: [{ name: 'battery', mount: () => navigator.noSuchCall() }] });
      const warnings = [];
      game.world.on(G.Warning, ({ message }) => warnings.push(message));
      game.world.spawn(G.Camera());
      (await G.mount(game, document.body, { run: false })).frame(1 / 60);
      return { ticks: game.world.time.tick, warnings };
    });
    expect(result).toEqual({ ticks: 1, warnings: [expect.stringMatching(/^Plugin "battery" cannot be used/)] });
  });
});

test('a pad with no standard mapping has its d-pad, and its resting triggers move no stick', async () => {
  const before = () => {
    const pad = { index: 0, id: 'Pad', connected: true, mapping: '', axes: [0, 0, -1, 0, 0, -1, 1, 0], buttons: [] };
    navigator.getGamepads = () => [pad];
    document.hasFocus = () => true;
  };
  const { page, held } = await openGame({ before });
  expect(await held('GamepadRightStickLeft')).toEqual([]);
  await page.waitForFunction(() => (step(), input.held('GamepadRight')));
  expect(await held('GamepadRightStickLeft', 'GamepadLeftTrigger')).toEqual([]);
});

onlyIn('chromium', 'Only its protocol can cancel a touch, or make a notch or an input method', () => {
  async function openPhone() {
    const opened = await openGame({ options: { hasTouch: true, ownTab: true } });
    const session = await opened.page.context().newCDPSession(opened.page);
    const touch = async (type, ...points) => {
      await session.send('Input.dispatchTouchEvent', { type, touchPoints: points.map(([x, y], id) => ({ x, y, id })) });
      await opened.page.evaluate(() => new Promise(requestAnimationFrame));
    };
    return { ...opened, session, touch };
  }

  test('a touch that the system takes over clicks nothing, and the next one does', async () => {
    const { page, touch } = await openPhone();
    await page.evaluate(() => {
      window.clicks = 0;
      world.on(G.GuiClicked, world.spawn(G.GuiButton()), () => clicks++);
      step();
    });
    for (const [end, expected] of [
      ['touchCancel', 0],
      ['touchEnd', 1],
    ]) {
      await touch('touchStart', [50, 50]);
      await touch(end);
      expect(await page.evaluate(() => (step(), clicks))).toBe(expected);
    }
  });

  test('the safe area is as much of the insets as reaches the canvas', async () => {
    const { page, session } = await openPhone();
    const safeArea = () => page.evaluate(() => (step(), world.resource(G.Screen).safeArea));
    expect(await safeArea()).toBeUndefined();
    await page.evaluate(() => void (box.style.marginLeft = '10px'));
    await session.send('Emulation.setSafeAreaInsetsOverride', {
      insets: { left: 44, top: 20, right: 44, bottom: 180 },
    });
    // The window is 480 x 270, so the bottom inset starts at 90.
    expect(await safeArea()).toEqual([34, 20, 0, 10]);
  });

  test("an input method's word is typed as it is composed, and put right when it is chosen", async () => {
    const { page, session } = await openPhone();
    await page.evaluate(() => (device.setTextEntry(true), void (window.text = '>')));
    const edited = () => page.evaluate(() => (step(), (text = device.edit(text))));
    await session.send('Input.imeSetComposition', { text: 'ねこ', selectionStart: 2, selectionEnd: 2 });
    expect(await edited()).toBe('>ねこ');
    await session.send('Input.insertText', { text: '猫' });
    expect(await edited()).toBe('>猫');
  });
});

onlyIn(['chromium', 'firefox'], 'WebKitGTK takes touches only from a touch screen', () => {
  test('a second finger is a press of its own, and a finger gives the game the focus', async () => {
    const { page, pressed, focused } = await openGame({ options: { hasTouch: true } });
    await page.touch([20, 80]);
    await page.waitForFunction(() => input.touches.length === 1);
    await pressed();
    await page.touch([20, 80], [170, 20]);
    await page.waitForFunction(() => input.touches.length === 2);
    expect({
      pressed: await pressed(),
      at: await page.evaluate(() => input.pointer),
      focused: await focused(),
    }).toEqual({
      pressed: ['MouseLeft'],
      at: [170, 20],
      focused: 'canvas',
    });
    await page.touch();
  });
});
