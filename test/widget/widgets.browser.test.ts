import { blob, engine, picture, useBrowser } from '../support/browser.ts';

const openPage = useBrowser();

const isRed = ([r, g, b]) => r > 240 && g < 20 && b < 20;

test('bars, knobs, ticks and what is dragged are drawn where their values say', async () => {
  const page = await openPage();
  const shots = await page.evaluate(async () => {
    const { game, world, shot } = await G.open({ width: 108, height: 16 });
    const [red, none] = [
      { color: '#f00', border: 0 },
      { color: '#0000', border: 0 },
    ];
    const panels = {
      'widget-progress-fill': red,
      'widget-slider-knob': red,
      'widget-checkbox-mark': red,
      red,
      'widget-drag-source': none,
    };
    G.mergeTheme(world, { panels });
    const corner = (values) => G.GuiNode({ alignX: 0, alignY: 0, ...values });
    const shots = {};
    const take = (name, parts, act = () => undefined) => {
      const entity = world.spawn(...parts);
      shot();
      act(entity);
      shots[name] = shot();
      world.despawn(entity);
    };
    const bar = (values) => [corner({ width: 102, height: 12 }), G.GuiProgress({ value: 0.5, ...values })];
    for (const [name, value] of Object.entries({ empty: 0, least: 1e-4, quarter: 0.25, over: 7 }))
      take(name, bar(), (entity) => world.set(entity, G.GuiProgress, { value }));
    take('up', bar({ toward: 'up', value: 0.2 }));
    take('knob', [G.GuiSlider({ fieldWidth: 108 })], (entity) => world.set(entity, G.GuiSlider, { value: 0.3 }));
    take('clear', [corner(), G.GuiCheckbox()]);
    take('ticked', [corner(), G.GuiCheckbox()], (entity) => world.set(entity, G.GuiCheckbox, { checked: true }));
    take('dragged', [corner({ width: 6, height: 6 }), G.GuiBox({ panel: 'red' }), G.GuiDraggable()], () => {
      for (const x of [2, 52]) game.input.send({ kind: 'pointer', id: 0, x, y: 2, buttons: 1 });
    });
    return shots;
  });
  const reds = Object.fromEntries(Object.entries(shots).map(([name, shot]) => [name, blob(picture(shot), isRed)]));
  expect(reds).toMatchObject({
    empty: { count: 0 },
    least: { count: 10, x: 1.5 },
    quarter: { count: 250, x: 13.5, y: 6 },
    over: { count: 1000, x: 51 },
    up: { count: 200, y: 10 },
    knob: { count: 8 * 14, x: 34, y: 8 },
    clear: { count: 0 },
    ticked: { count: 22 },
  });
  // The copy is a little fainter than the node, which stays where it was.
  expect(blob(picture(shots.dragged), ([r]) => r > 200 && r < 240)).toEqual({ count: 36, x: 53, y: 3 });
});

test('a text field selects, copies, pastes and composes as the browser does, and keeps its keys from the game', async () => {
  const page = await openPage();
  await page.evaluate(async () => {
    const { game, world, view } = await G.open({ width: 120, height: 48 });
    const fields = [0, 1].map((alignY) =>
      world.spawn(G.GuiNode({ alignX: 0, alignY }), G.GuiTextField({ maxLength: 12 })),
    );
    window.pressed = [];
    game.input.listeners.add(({ control, value }) => value && pressed.push(control));
    window.frame = () => view.frame(0.5) ?? fields.map((field) => world.get(field, G.GuiTextField));
    window.write = (text) => world.set(fields[1], G.GuiTextField, { text });
    frame();
  });
  const frame = () => page.evaluate(() => frame());
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
    return frame();
  };
  await page.mouse.click(50, 8);
  expect(await page.evaluate(() => document.activeElement.tagName)).toBe('INPUT');
  await frame();
  await page.keyboard.type('red fox');
  expect((await press('Shift+ArrowLeft', 'Shift+ArrowLeft', 'Shift+ArrowLeft'))[0]).toMatchObject({
    text: 'red fox',
    anchor: 7,
    caret: 4,
  });
  await press('Control+x');
  await press('Tab');
  expect(await press('Control+v', 'Control+v', 'Backspace')).toMatchObject([
    { text: 'red ', editing: false },
    { text: 'foxfo', editing: true },
  ]);
  await press('Control+v', 'Control+v', 'Control+v');
  expect(await page.evaluate(() => document.activeElement.value)).toBe('foxfofoxfoxf');

  await page.evaluate(() => void (write(''), frame()));
  if (engine === 'chromium') {
    const session = await page.context().newCDPSession(page);
    await session.send('Input.imeSetComposition', { text: 'にほ', selectionStart: 2, selectionEnd: 2 });
    expect((await frame())[1]).toMatchObject({ text: 'にほ', composing: [0, 2] });
    await session.send('Input.insertText', { text: '日本' });
    expect((await frame())[1]).toMatchObject({ text: '日本', composing: [0, 0], caret: 2 });
  }
  await press('Shift+Tab');
  await page.keyboard.type('owl');
  expect((await press('Enter'))[0]).toMatchObject({ text: 'owl', editing: false });
  expect(
    await page.evaluate(() => ({
      inputs: document.querySelectorAll('body > input, div > input').length,
      pressed: [...new Set(pressed)].sort(),
    })),
  ).toEqual({
    inputs: 0,
    pressed: ['Enter', 'ShiftLeft', 'Tab'],
  });
});
