import { useGamePage } from './page.ts';

const openGame = useGamePage();
const NEXT = '<input id="next">';

describe('keys that the game uses are kept from the page', () => {
  test('whether they are bound or asked about, but no others, and no shortcuts', async () => {
    const { page, press, clickOn } = await openGame({ bindings: { chat: ['Slash'], left: ['KeyA'] } });
    await clickOn('canvas');
    await page.evaluate(() => void input.held('PageDown'));
    await press('Slash', 'PageDown', 'KeyQ', 'Enter', 'Control+KeyA', 'Space');
    expect(await page.evaluate(() => kept)).toEqual(['Slash', 'PageDown', 'Space']);
  });

  test("a modifier that is the game's makes no shortcut", async () => {
    const { page, press, clickOn } = await openGame({ bindings: { crouch: ['ControlLeft'], left: ['KeyA'] } });
    await clickOn('canvas');
    await press('Control+KeyA');
    expect(await page.evaluate(() => kept)).toContain('KeyA');
  });

  test('and yet a keyboard can leave the canvas', async () => {
    const before = () => document.body.append(document.createElement('input'));
    const { page, press, clickOn, focused } = await openGame({ html: NEXT, before });
    for (const { uses, stays, leaves } of [
      { uses: ['Tab'], stays: ['Tab', 'Tab'], leaves: ['Shift+Tab'] },
      { uses: ['Tab'], stays: ['Escape', 'KeyA', 'Tab'], leaves: ['Escape', 'Tab'] },
      { uses: ['Tab', 'Escape', 'ShiftLeft'], stays: ['Escape', 'Tab', 'Shift+Tab'], leaves: ['Escape', 'Shift+Tab'] },
      { uses: [], stays: [], leaves: ['Tab'] },
    ]) {
      await page.evaluate((any) => input.bind({ any }), uses);
      await clickOn('canvas');
      await press(...stays);
      expect({ uses, stays, on: await focused() }).toEqual({ uses, stays, on: 'canvas' });
      await press(...leaves);
      expect({ uses, leaves, on: await focused() }).toEqual({ uses, leaves, on: 'input' });
    }
  });

  test('Tab goes through the buttons of a menu, and then on through the page', async () => {
    const { page, press, focused } = await openGame({ html: NEXT });
    await page.evaluate(() => {
      window.buttons = [0, 1].map((alignY) => world.spawn(G.GuiButton(), G.GuiNode({ width: 20, height: 20, alignY })));
      step();
    });
    await page.mouse.click(5, 5);
    for (const index of [0, 1]) {
      await press('Tab');
      const button = await page.evaluate(() => buttons.findIndex((one) => G.guiStateOf(world, one).focused));
      expect({ button, element: await focused() }).toEqual({ button: index, element: 'canvas' });
    }
    await press('Tab');
    expect(await focused()).toBe('input');
  });
});

describe('the focus', () => {
  const BUTTON = '<button>Mute</button>';
  const countClicks = (page) =>
    page.evaluate(() => {
      window.clicks = 0;
      document.querySelector('button').addEventListener('click', () => clicks++);
    });

  test('the game gets letters, unless what has the focus takes them', async () => {
    const { page, pressed, clickOn } = await openGame({ html: '<main></main>' });
    const sharing = [BUTTON, '<input type="checkbox">', '<input type="range">', '<p tabindex="0">Panel</p>'];
    const taking = [
      '<input>',
      '<textarea></textarea>',
      '<p contenteditable tabindex="0">Text</p>',
      `<dialog open>${BUTTON}</dialog>`,
    ];
    const shared = [];
    for (const html of [...sharing, ...taking]) {
      await page.evaluate((html) => void (document.querySelector('main').innerHTML = html), html);
      await clickOn('main :not(dialog)');
      await page.keyboard.press('KeyD');
      if ((await pressed()).includes('KeyD')) shared.push(html);
    }
    expect(shared).toEqual(sharing);
  });

  test("a game's Space does not press a button that was clicked before", async () => {
    const { page, pressed, clickOn } = await openGame({ html: BUTTON, bindings: { jump: ['Space'] } });
    await clickOn('button');
    await countClicks(page);
    await page.keyboard.press('Space');
    expect({ pressed: await pressed(), clicks: await page.evaluate(() => clicks) }).toEqual({
      pressed: ['Space'],
      clicks: 0,
    });
  });

  test('a button that was reached by Tab keeps its Space', async () => {
    const { page, press, pressed, clickOn } = await openGame({ html: BUTTON, bindings: { jump: ['Space'] } });
    await clickOn('canvas');
    await countClicks(page);
    await press('Tab');
    await page.keyboard.press('Space');
    expect({ pressed: await pressed(), clicks: await page.evaluate(() => clicks) }).toEqual({ pressed: [], clicks: 1 });
  });

  test.each(['open', 'closed'])(
    'in a shadow root that is %s, a game gets keys and a text field keeps them',
    async (mode) => {
      const before = `{
      const shadow = () => document.body.appendChild(document.createElement('div')).attachShadow({ mode: '${mode}' });
      window.box = shadow().appendChild(document.createElement('div'));
      window.field = shadow().appendChild(document.createElement('input'));
      undefined;
    }`;
      const { page, pressed } = await openGame({ before });
      await page.mouse.click(50, 50);
      await page.keyboard.press('KeyA');
      await page.evaluate(() => field.focus());
      await page.keyboard.press('KeyB');
      expect(await pressed()).toEqual(['MouseLeft', 'KeyA']);
    },
  );

  test('of two games, the one that was clicked last keeps the keys while it is there', async () => {
    const { page, pressed, clickOn } = await openGame({ html: BUTTON });
    await page.evaluate(async () => {
      window.other = await G.open({ width: 50, height: 50 });
      other.view.canvas.id = 'other';
    });
    await clickOn('#other');
    await page.keyboard.press('KeyA');
    await clickOn('button');
    await page.keyboard.press('KeyB');
    expect({
      first: await pressed(),
      second: await page.evaluate(() => (other.shot(), other.game.input.pressedControls)),
    }).toEqual({ first: [], second: ['MouseLeft', 'KeyA', 'KeyB'] });
    await page.evaluate(() => other.game.destroy());
    await page.keyboard.press('KeyC');
    expect(await pressed()).toEqual(['KeyC']);
  });

  test('a game in a frame gets keys after a click, and lets go when the outer page is clicked', async () => {
    const { page, clickOn } = await openGame({ html: '<iframe width="100" height="60"></iframe>' });
    await page.waitForFunction(() => document.querySelector('iframe').contentDocument.readyState === 'complete');
    await page.evaluate(async () => {
      const frame = document.querySelector('iframe');
      frame.contentDocument.body.style.margin = '0';
      window.inner = G.createGame({ width: 100, height: 60 });
      await G.mount(inner, frame.contentDocument.body, { run: false });
    });
    const isHeld = () => page.evaluate(() => (inner.tick(2), inner.input.held('KeyA')));
    await clickOn('iframe');
    await page.keyboard.down('KeyA');
    expect(await isHeld()).toBe(true);
    await clickOn('canvas');
    expect(await isHeld()).toBe(false);
    await page.keyboard.up('KeyA');
  });
});

describe('no key sticks', () => {
  /** For what only macOS does, or only a system's shortcut. */
  const fake = (page, type, event) =>
    page.evaluate(
      ([type, event]) => void document.body.dispatchEvent(new KeyboardEvent(type, { ...event, bubbles: true })),
      [type, event],
    );

  test('when it comes up in a field that stops the event', async () => {
    const { page, held, clickOn } = await openGame({ html: NEXT });
    await page.evaluate(() => next.addEventListener('keyup', (event) => event.stopPropagation()));
    await clickOn('canvas');
    await page.keyboard.down('KeyA');
    await page.evaluate(() => next.focus());
    expect(await held('KeyA')).toEqual(['KeyA']);
    await page.keyboard.up('KeyA');
    expect(await held('KeyA')).toEqual([]);
  });

  test('under Command, where each tap counts and Shift stays down', async () => {
    const { page, held, pressed } = await openGame();
    await fake(page, 'keydown', { code: 'ShiftLeft', key: 'Shift', shiftKey: true });
    await fake(page, 'keydown', { code: 'MetaLeft', key: 'Meta', shiftKey: true, metaKey: true });
    for (const repeat of [false, false, true]) {
      await fake(page, 'keydown', { code: 'KeyZ', key: 'z', shiftKey: true, metaKey: true, repeat });
      expect((await pressed()).includes('KeyZ')).toBe(!repeat);
    }
    await fake(page, 'keyup', { code: 'MetaLeft', key: 'Meta', shiftKey: true });
    expect(await held('KeyZ', 'MetaLeft', 'ShiftLeft')).toEqual(['ShiftLeft']);
  });

  test("when a modifier's release is lost", async () => {
    const { page, held } = await openGame();
    await fake(page, 'keydown', { code: 'AltLeft', key: 'Alt', altKey: true });
    expect(await held('AltLeft')).toEqual(['AltLeft']);
    await fake(page, 'keydown', { code: 'KeyA', key: 'a' });
    expect(await held('AltLeft', 'KeyA')).toEqual(['KeyA']);
  });

  test("after the browser's menu, or a change of tab", async () => {
    const { page, held } = await openGame();
    for (const type of ['contextmenu', 'visibilitychange']) {
      await fake(page, 'keydown', { code: 'KeyA', key: 'a' });
      await page.evaluate((type) => void document.dispatchEvent(new Event(type)), type);
      expect({ type, held: await held('KeyA') }).toEqual({ type, held: [] });
    }
  });
});

test('nothing that is typed in a field of the page gets into a recording', async () => {
  const { page, press, clickOn } = await openGame({ html: NEXT });
  await page.evaluate(() => void (window.recording = G.startRecording(game)));
  await clickOn('canvas');
  await press('KeyA');
  await clickOn('#next');
  await press('KeyZ');
  const { steps } = JSON.parse(await page.evaluate(() => recording.stop())).content;
  expect(steps.flatMap((step) => step.control ?? step.text ?? [])).toEqual(['KeyA', 'a', 'KeyA']);
});
