// The platformer's settings screen.
import { onlyIn, useBrowser } from '../support/browser.ts';

const openPage = useBrowser();

/** Runs in the page. Frames are drawn only while a text field is edited, since software GL is slow. */
function takeControl() {
  const { world } = game;
  const all = (name) =>
    [...world.query()].flatMap((row) =>
      world.components(row).flatMap((one) => (one.name === name ? { row, ...world.get(row, one) } : [])),
    );
  const isEditing = () => all('GuiTextField').some(({ editing }) => editing);
  window.run = (count = 1) => {
    const wasEditing = isEditing();
    if (wasEditing) view.frame(1 / 60);
    for (let i = 0; i < count; i++) game.step(1 / 60);
    if (isEditing() !== wasEditing) view.frame(1 / 60);
  };
  window.pointOn = (name, fromRight) => {
    const { x, y, width, height } = G.guiStateOf(world, G.findByName(world, name)).rectangle;
    return [Math.round(x + width - (fromRight ?? width / 2)), Math.round(y + height / 2)];
  };
  window.settings = () => ({
    music: G.getSoundGroup(world, 'music').gain,
    effects: G.getSoundGroup(world, 'effects').gain,
    jump: game.input.bindings.jump[0],
    name: all('GuiTextField')[0]?.text,
    fullscreen: all('GuiCheckbox')[0]?.checked,
  });
  window.resourceOf = (wanted) => [...world.resources].find(([{ name }]) => name === wanted)[1];
  window.isOpen = () => all('GuiModal').length > 0;
  // The lit cave behind the menu is most of what a frame costs.
  for (const { row } of all('Camera')) world.despawn(row);
  run(15);
}

async function visit(options) {
  const page = await openPage(process.env.GLOAM_EXAMPLES_URL, options, (opened) =>
    opened.addInitScript('requestAnimationFrame = () => 0'),
  );
  const start = async () => {
    await page.waitForFunction(() => window.view, undefined, { polling: 50 });
    await page.evaluate(`import('/gloam.js').then((G) => void (window.G = G))`);
    await page.evaluate(takeControl);
  };
  await start();
  const frame = () => page.evaluate(() => run());
  return {
    page,
    frame,
    pointOn: (...what) => page.evaluate((what) => pointOn(...what), what),
    async keys(...keys) {
      for (const key of keys) await page.keyboard.press(key).then(frame);
    },
    async comeBack() {
      // A read waits for the writes that were begun before it, and the game begins each when the last has ended.
      await page.evaluate(() => resourceOf('Store').has('any'));
      await page.reload();
      await start();
    },
  };
}

const CHOSEN = { music: 0.5, effects: 0, jump: 'KeyK', name: 'Pip', fullscreen: true };

/** Waits for the browser to fill the screen, and for the game to hear of that. */
async function stateOf(page) {
  await page.waitForFunction(() => document.fullscreenElement && resourceOf('Device').isFullscreen, undefined, {
    polling: 50,
  });
  return page.evaluate(() => settings());
}

/** `stroke` puts a pointer down at the first of some points, and lifts it at the last. */
async function workByPointer({ page, frame, pointOn, keys }, stroke) {
  const click = async (...what) => stroke(await pointOn(...what)).then(frame);
  await click('Settings');
  await click('Name', 20);
  await page.keyboard.type('Pip');
  await frame();
  // A slider's field is 150 wide.
  await click('Music', 75);
  await stroke(await pointOn('Effects', 4), await pointOn('Effects', 60), await pointOn('Effects', 200)).then(frame);
  await click('Controls');
  await click('Jump', 20);
  await keys('k');
  await click('Done');
  expect(await page.evaluate(() => isOpen())).toBe(false);
  // Last, since it moves everything.
  await click('Settings');
  await click('Fullscreen');
  expect(await stateOf(page)).toEqual(CHOSEN);
}

test('the settings are worked by mouse', async () => {
  const visitor = await visit();
  const { mouse } = visitor.page;
  await workByPointer(visitor, async (first, ...others) => {
    await mouse.move(...first);
    await mouse.down();
    for (const point of others) await mouse.move(...point);
    await mouse.up();
  });
});

onlyIn(['chromium', 'firefox'], 'WebKitGTK takes touches only from a touch screen', () => {
  test('the settings are worked by touch', async () => {
    const visitor = await visit({ hasTouch: true });
    await workByPointer(visitor, async (...points) => {
      for (const point of points) await visitor.page.touch(point);
      await visitor.page.touch();
    });
  });
});

test('the settings are worked by keyboard alone, and kept for the next visit', async () => {
  const { page, frame, keys, comeBack } = await visit();
  await keys('ArrowDown', 'Enter', 'Tab');
  await page.keyboard.type('Pip');
  await frame();
  await keys('Tab', ...Array(10).fill('ArrowLeft'), 'ArrowDown', 'Home', 'Tab', 'Space');
  await keys('Tab', 'Tab', 'ArrowRight', 'ArrowDown', 'ArrowDown', 'ArrowDown', 'Enter', 'k');
  expect(await stateOf(page)).toEqual(CHOSEN);
  await keys('Shift+Tab', 'Shift+Tab', 'Shift+Tab', 'Shift+Tab', 'Shift+Tab', 'Shift+Tab', 'Enter');
  expect(await page.evaluate(() => isOpen())).toBe(false);

  await comeBack();
  await keys('Tab', 'Space');
  expect(await stateOf(page)).toEqual(CHOSEN);
});
