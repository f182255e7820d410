import { blob, picture, useBrowser } from '../support/browser.ts';

const openPage = useBrowser();

async function open() {
  const page = await openPage(undefined, { viewport: { width: 700, height: 900 } });
  await page.evaluate(async () => {
    const slow = {
      name: 'slow',
      phase: 'update',
      run() {
        for (const end = performance.now() + 2; performance.now() < end;);
      },
    };
    const { game, world, view, block, shot } = await G.open({
      width: 200,
      height: 100,
      gravity: [0, -20],
      systems: [slow],
    });
    const look = { width: 20, height: 20 };
    const parent = world.spawn(
      G.GameObject({ name: '<b>shelf</b>' }),
      G.Transform({ x: -50 }),
      G.Camera({ active: false }),
    );
    const red = block({ parent }, { ...look, tint: '#f00' }, G.GameObject({ name: 'red' }));
    const faller = block({ x: 50 }, { ...look, tint: '#00f' }, G.CollisionObject({ type: 'dynamic' }));
    world.spawn(G.Camera());
    // A copy of the world is put off for as long as the last one took, many times over.
    const now = performance.now.bind(performance);
    window.skipAnHour = () => (performance.now = () => now() + 3_600_000);
    Object.assign(window, { game, world, view, red, faller, render: shot, inspector: G.inspect(game, view) });
    shot();
  });
  const row = (label) => page.locator('.tp-lblv', { has: page.getByText(label, { exact: true }) }).first();
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  const toggle = (label) => page.getByText(label, { exact: true }).click();
  const draw = async () => picture(await page.evaluate(() => render()));
  return { page, row, press, toggle, draw };
}

const isRed = ([r, g, b]) => r > 200 && g < 50 && b < 50;

test('a click selects a sprite, the tree unfolds to it, and its fields can be edited', async () => {
  const { page, row, toggle, draw } = await open();
  expect([await page.getByText('"<b>shelf</b>"').count(), await page.getByText('"red"').count()]).toEqual([1, 0]);
  await toggle('click to select');
  await page.mouse.click(52, 48);
  expect([
    await page.evaluate(() => [inspector.selected === red, game.input.touches]),
    await page.getByText('"red"').count(),
  ]).toEqual([[true, []], 1]);
  const type = async (label, text) => {
    await row(label).locator('input').first().selectText();
    await page.keyboard.type(text);
    await page.keyboard.press('Enter');
  };
  await type('y', '20');
  await type('anchor', '[0, 0.5]');
  const shot = await draw();
  await page.screenshot({ path: 'out/inspector.png' });
  const outline = blob(shot, ([r, g]) => r > 200 && g > 200);
  expect([blob(shot, isRed), outline.count > 60]).toMatchObject([
    { x: expect.closeTo(60, -0.4), y: expect.closeTo(30, -0.4) },
    true,
  ]);
  await type('anchor', '"middle"');
  await page.getByText('Sprite.anchor must be [x, y]').waitFor();
  await page.evaluate(() => world.set(red, G.GameObject, { name: 'renamed' }));
  await page.getByText('"renamed"').waitFor();
  expect(await row('name').locator('input').inputValue()).toBe('renamed');
});

test('it pauses, steps, and rewinds with the listeners and pictures of the time', async () => {
  const { page, press } = await open();
  const state = () =>
    page.evaluate(() => [
      world.time.paused,
      world.time.tick,
      world.get(faller, G.CollisionObject).vy,
      world.alive(red),
      fired,
    ]);
  await page.evaluate(async () => {
    window.fired = 0;
    G.startTimer(world, 0.6, { onFire: () => (world.despawn(red), fired++) });
    game.tick(29);
    skipAnHour();
    game.tick(15);
  });
  await press('Pause');
  await press('Step');
  expect(await state()).toEqual([true, 45, expect.closeTo(-15), false, 1]);
  await press('Rewind');
  expect(await state()).toEqual([true, 30, expect.closeTo(-10), true, 1]);
  expect(blob(picture(await page.evaluate(() => render())), isRed).count).toBe(400);
  await page.evaluate(() => game.tick(15));
  expect(await state()).toEqual([true, 45, expect.closeTo(-15), false, 2]);
});

test('a message that was waiting at the moment rewound to still arrives', async () => {
  const { page, press } = await open();
  await page.evaluate(async () => {
    const Ping = G.defineMessage('Ping');
    window.heard = 0;
    G.onMessage(world, red, Ping, () => ++heard && G.broadcast(world, Ping));
    G.broadcast(world, Ping);
    game.tick(29);
    skipAnHour();
    game.tick(5);
  });
  await press('Rewind');
  expect(await page.evaluate(() => [world.time.tick, (heard = 0), game.tick(), heard])).toEqual([30, 0, undefined, 2]);
});

test('it shows costs, draws physics, flies a camera of its own, and leaves nothing when closed', async () => {
  const { page, toggle, draw } = await open();
  const before = await draw();
  await page.getByRole('button', { name: 'Frame' }).click();
  await page.evaluate(() => void (window.running = setInterval(render, 30)));
  await page.getByText(/quads +2[^]*all systems.*\n +slow +([2-9]|\d\d)/).waitFor();
  await page.evaluate(() => clearInterval(running));
  await toggle('draw physics');
  expect(blob(await draw(), ([r, g]) => g > 150 && r < 150).count).toBeGreaterThan(40);

  await toggle('free camera');
  await page.mouse.move(50, 50);
  await page.mouse.down();
  await page.mouse.move(80, 60);
  await page.mouse.up();
  // The zoom doubles every 400 pixels, and a notch of WebKit's wheel is not quite 100.
  await page.evaluate(() => {
    window.turned = 0;
    addEventListener('wheel', ({ deltaY }) => (turned -= deltaY), { capture: true });
  });
  await page.mouse.wheel(0, -400);
  await page.waitForFunction('turned > 350');
  const halfSide = Math.round(10 * 2 ** ((await page.evaluate('turned')) / 400));
  expect(blob(await draw(), isRed)).toEqual({ x: 80, y: 60, count: (2 * halfSide) ** 2 });
  await page.keyboard.down('KeyA');
  expect(blob(picture(await page.evaluate(() => render(0.05))), isRed).x).toBe(100);
  expect(await page.evaluate(() => game.input.held('KeyA'))).toBe(false);

  await page.evaluate(() => G.inspect(game, view).close());
  expect([
    blob(await draw(), isRed),
    await page.locator('aside').count(),
    await page.evaluate(() => world.query().length),
  ]).toEqual([blob(before, isRed), 0, 4]);
});

test('a state machine shows its state and what it waits for, and takes parameters, triggers and states', async () => {
  const { page, row, press } = await open();
  await page.evaluate(() => {
    const chart = G.createStateChart({
      name: 'guard',
      params: { alarm: 0 },
      states: { rest: {}, '<i>hunt</i>': {}, flee: {} },
      transitions: [
        { from: 'rest', to: '<i>hunt</i>', when: { alarm: { above: 2 } } },
        { to: 'flee', on: 'scare' },
      ],
    });
    world.add(red, G.StateMachine({ chart }));
    inspector.select(red);
  });
  const current = () => page.locator('[aria-label=States] [aria-pressed=true]').textContent();
  const afterStep = async () => (await press('Step'), current());
  expect(await page.getByText('→ <i>hunt</i>: alarm > 2 ✗').count()).toBe(1);
  expect(await current()).toBe('rest');
  await row('alarm').locator('input').first().selectText();
  await page.keyboard.type('3');
  await page.keyboard.press('Enter');
  expect(await afterStep()).toBe('<i>hunt</i>');
  await press('fire scare');
  expect(await afterStep()).toBe('flee');
  await press('<i>hunt</i>');
  expect(await afterStep()).toBe('<i>hunt</i>');
});
