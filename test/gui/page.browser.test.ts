import { useGamePage } from '../input/page.ts';
import { onlyIn, picture, strays } from '../support/browser.ts';
import { png, serveFiles } from '../support/files.ts';

const openGame = useGamePage();

async function openMenu() {
  const opened = await openGame({ html: '<button>After</button>' });
  await opened.page.evaluate(() => {
    const text = (words) => G.GuiText({ text: words });
    const line = (...parts) => [...parts, G.GuiNode({ width: 200, height: 10 })];
    window.menu = G.spawnTree(world, [
      G.GuiNode({ flow: 'column', alignY: 0 }),
      line(text('<b>Options</b>'), G.GuiAccess({ role: 'heading' })),
      line(G.GuiButton(), text('Play')),
      line(G.GuiSlider({ value: 3, max: 10, step: 1 }), text('Volume')),
      line(G.GuiCheckbox({ checked: true }), text('Music')),
      line(G.GuiDropdown({ options: ['Easy', 'Hard'], selected: 1 }), text('Level')),
      line(G.GuiProgress({ value: 0.25 }), G.GuiAccess({ name: 'Loading' })),
      [G.GuiRadioGroup(), G.GuiAccess({ name: 'Side' }), G.GuiNode({ height: 10 }), line(G.GuiRadio(), text('Left'))],
      line(G.GuiTextField({ text: 'Wren' }), text('Name')),
      line(G.GuiButton({ disabled: true }), text('Load')),
      line(G.GuiButton(), text('Quit'), G.GuiTooltip({ text: 'Ends the game' })),
    ]);
    window.clicks = [];
    world.on(G.GuiClicked, ({ entity }) => clicks.push(world.get(entity, G.GuiText).text));
    window.named = (name) => document.querySelector(`[aria-label="${name}"]`);
    step();
    view.canvas.focus();
  });
  return opened;
}

onlyIn('chromium', "Only Chromium's driver can read the browser's accessibility tree.", () => {
  test('the accessibility tree has roles, names, values, states, the focus and announcements', async () => {
    const { page, press } = await openMenu();
    const session = await page.context().newCDPSession(page);
    const read = async () => {
      const { nodes } = await session.send('Accessibility.getFullAXTree');
      const byId = new Map(nodes.map((node) => [node.nodeId, node]));
      const under = (node) => [node, ...node.childIds.flatMap((id) => (byId.has(id) ? under(byId.get(id)) : []))];
      const factsOf = ({ role, name, value, description, properties = [] }) => ({
        ...Object.fromEntries(properties.map((one) => [one.name, one.value.value ?? one.value.relatedNodes])),
        ...{ role: role.value, name: name?.value, value: value?.value, description: description?.value },
      });
      const game = nodes.find(({ role }) => role.value === 'application');
      const active = factsOf(game).activedescendant?.[0].backendDOMNodeId;
      const live = nodes.filter((node) => factsOf(node).live === 'assertive').flatMap(under);
      return {
        inGame: under(game)
          .slice(1)
          .filter(({ ignored }) => !ignored)
          .map(factsOf)
          .filter(({ role }) => !/Text|generic/.test(role)),
        focused: factsOf(game).focused && active && nodes.find((node) => node.backendDOMNodeId === active).name.value,
        urgent: live.filter(({ role }) => role.value === 'StaticText').map(({ name }) => name.value),
      };
    };
    await press('Tab', 'Tab', 'ArrowRight');
    await page.evaluate(() => G.announce(world, 'Low health', { urgent: true }));
    await page.waitForSelector('[aria-live=assertive] div', { state: 'attached' });
    expect(await read()).toMatchObject({
      focused: 'Volume',
      urgent: ['Low health'],
      inGame: [
        { role: 'heading', name: '<b>Options</b>' },
        { role: 'button', name: 'Play' },
        { role: 'slider', name: 'Volume', value: 4, valuemin: 0, valuemax: 10 },
        { role: 'checkbox', name: 'Music', checked: 'true' },
        { role: 'combobox', name: 'Level', value: 'Hard', expanded: false },
        { role: 'progressbar', name: 'Loading', value: 0.25 },
        { role: 'radiogroup', name: 'Side' },
        { role: 'radio', name: 'Left', checked: 'true' },
        { role: 'textbox', name: 'Name', value: 'Wren' },
        { role: 'button', name: 'Load', disabled: true },
        { role: 'button', name: 'Quit', description: 'Ends the game' },
      ],
    });

    await page.evaluate(() => {
      const tab = (text) => [G.GuiTab({ value: text }), G.GuiText({ text })];
      const tabs = [G.GuiTabs(), G.GuiNode({ flow: 'row' }), tab('Sound'), tab('Keys')];
      G.spawnTree(world, [G.GuiModal(), G.GuiNode({ flow: 'column' }), [G.GuiText({ text: 'Settings' })], tabs]);
      step();
    });
    expect(await read()).toMatchObject({
      focused: 'Sound',
      inGame: [
        { role: 'dialog', name: 'Settings', modal: true },
        { role: 'tablist' },
        { role: 'tab', name: 'Sound', selected: true },
        { role: 'tab', name: 'Keys', selected: false },
      ],
    });
  });

  test('the game hears of a preference for reduced motion', async () => {
    const { page } = await openGame({ options: { reducedMotion: 'reduce' } });
    expect(await page.evaluate(() => device.prefersReducedMotion)).toBe(true);
    await page.emulateMedia({ reducedMotion: 'no-preference' });
    await page.waitForFunction(() => !device.prefersReducedMotion);
  });
});

test("a screen reader's focus, clicks and keys reach the GUI, through elements that lie over their nodes", async () => {
  const { page, press } = await openMenu();
  const state = () =>
    page.evaluate(() => {
      step();
      const volume = named('Volume')?.getAttribute('aria-valuenow');
      return {
        focused: document.activeElement.getAttribute('aria-label') ?? document.activeElement.textContent,
        volume,
        clicks,
      };
    });
  expect(await page.evaluate(() => named('Play').getBoundingClientRect().toJSON())).toMatchObject({
    x: 0,
    y: 10,
    width: 200,
    height: 10,
  });
  await page.evaluate(() => [named('Load').click(), named('Play').focus(), named('Play').click(), step()]);
  await press('ArrowDown', 'ArrowLeft');
  expect(await state()).toEqual({ focused: 'Volume', volume: '2', clicks: ['Play'] });
  await page.evaluate(() => [named('Quit').focus(), step()]);
  await press('Enter', 'Tab');
  expect(await state()).toMatchObject({ focused: 'After', clicks: ['Play', 'Quit'] });
  expect(await page.evaluate(() => [view.unmount(), box.children.length][1])).toBe(0);
});

test('a turned node cuts its children off at its turned edges, within an upright one that cuts too', async () => {
  const { page } = await openGame();
  const shot = await page.evaluate(() => {
    const fill = (color) => G.GuiBox({ panel: 'screen', color });
    G.spawnTree(world, [
      G.GuiNode({ width: 200, height: 60, clip: true }),
      [
        G.GuiNode({ width: 60, height: 40, rotation: 0.5, scaleX: 2, clip: true }),
        [G.GuiNode({ scaleX: 5, scaleY: 5 }), fill('#f00')],
        [
          G.GuiNode({ width: 20, height: 40, rotation: -0.5, clip: true }),
          [G.GuiNode({ scaleX: 9, scaleY: 9 }), fill('#00f')],
        ],
      ],
    ]);
    world.spawn(G.GuiNode({ width: 10, height: 10, alignX: 0, alignY: 0 }), fill('#0f0'));
    step();
    step();
    return view.canvas.toDataURL();
  });
  const expected = (x, y) => {
    const [along, across] = [x * Math.cos(0.5) + y * Math.sin(0.5), y * Math.cos(0.5) - x * Math.sin(0.5)];
    const inRed = Math.min(60 - Math.abs(along), 20 - Math.abs(across), 30 - Math.abs(y));
    const inBlue = Math.min(inRed, 20 - Math.abs(x), 20 - Math.abs(y));
    if (Math.min(Math.abs(inRed), Math.abs(inBlue)) < 0.4) return undefined;
    return inBlue > 0 ? [0, 0, 255] : inRed > 0 ? [255, 0, 0] : [0, x < -90 && y > 40 ? 255 : 0, 0];
  };
  expect(strays(picture(shot), expected)).toEqual([]);
});

test("a real mouse enters, clicks and drags a sprite by its opaque pixels, under a turned camera, after the GUI's share", async () => {
  const { page } = await openGame();
  await serveFiles({ 'half.png': png(20, 20, (x) => [255, 255, 255, x < 10 ? 255 : 0]) })(page);
  await page.evaluate(async () => {
    const image = await game.assets.load('mem/half.png');
    const [camera] = world.query(G.Camera).rows;
    world.set(camera, G.Camera, { zoom: 2 });
    world.set(camera, G.Transform, { rotation: Math.PI });
    window.piece = world.spawn(G.Sprite({ image }), G.PointerTarget({ by: 'pixels' }));
    world.spawn(G.GuiButton(), G.GuiNode({ height: 40, alignY: 0 }));
    window.heard = [];
    for (const name of ['Entered', 'Exited', 'Pressed', 'Released', 'Clicked', 'Dragged'])
      world.on(G[`Pointer${name}`], ({ move }) => heard.push(move ? `${name} ${Math.round(move[0])}` : name));
    step();
  });
  const after = async (act) => (await act(), page.evaluate(() => (step(), heard.splice(0))));
  // The camera is upside down, so the opaque left half is on the right.
  expect({
    clear: await after(() => page.mouse.click(90, 55)),
    underGui: await after(() => page.mouse.click(110, 35)),
    opaque: await after(() => page.mouse.click(110, 55)),
    dragged: await after(async () => [await page.mouse.down(), await page.mouse.move(150, 55), await page.mouse.up()]),
  }).toEqual({
    clear: [],
    underGui: [],
    opaque: ['Entered', 'Pressed', 'Released', 'Clicked'],
    dragged: ['Pressed', 'Dragged -20', 'Exited', 'Released'],
  });
});
