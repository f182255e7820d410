import { picture, useBrowser } from '../support/browser.ts';

const openPage = useBrowser();

/** Opens an example, with `read(name)` in the page for the fields of a component on each entity that has it. */
async function openExample(path) {
  const page = await openPage(process.env.GLOAM_EXAMPLES_URL + path);
  await page.waitForFunction(() => window.game?.world.time.tick > 10);
  await page.evaluate(() => {
    const { world } = game;
    const componentOf = (row, name) => world.components(row).find((component) => component.name === name);
    window.read = (name, owner = name) =>
      [...world.query()].filter((row) => componentOf(row, owner)).map((row) => world.get(row, componentOf(row, name)));
    window.hero = () => ({ ...read('Transform', 'Hero')[0], ...read('CharacterController')[0] });
  });
  return page;
}

async function screenshot(page) {
  await page.evaluate(() => (game.world.time.paused = true));
  const shot = picture(await page.screenshot({ style: 'header, footer { display: none }' }));
  const [camera] = await page.evaluate(() => read('Transform', 'Camera'));
  await page.evaluate(() => (game.world.time.paused = false));
  /** The pixels within some distance of a world point. */
  const around = (x, y, reach) =>
    shot
      .pixels()
      .filter(
        (_, i) =>
          Math.abs((i % 480) - 240 - x + camera.x) <= reach &&
          Math.abs(135 - Math.floor(i / 480) - y + camera.y) <= reach,
      );
  return { ...shot, around };
}

const brightness = (pixels) => pixels.flat().reduce((sum, channel) => sum + channel, 0) / pixels.length / 3;
const isGold = ([r, g, b]) => r > 200 && g > 150 && b < g * 0.75;
const isHood = ([r, g, b]) => g > 140 && b > 120 && r < g * 0.7;

test('the platformer is played with real keys', async () => {
  const page = await openExample('');
  const hold = async (key, until) => {
    await page.keyboard.down(key);
    // The game waits while the key comes up, so that a slow machine does not overshoot.
    await page.waitForFunction(`(${until})() && (game.world.time.paused = true)`);
    await page.keyboard.up(key);
    await page.evaluate(() => (game.world.time.paused = false));
  };
  const start = await screenshot(page);
  const { x, y } = await page.evaluate(() => hero());
  expect([x, y]).toEqual([88, expect.closeTo(-134, 1)]);
  expect(start.around(x, y + 6, 5).filter(isHood).length).toBeGreaterThan(15);
  expect(start.around(168, -120, 5).filter(isGold).length).toBeGreaterThan(5);
  // The wall is lit beside the torch, and the corners are dark.
  expect(brightness(start.around(136, -80, 6))).toBeGreaterThan(2 * brightness(start.around(390, -60, 6)));
  expect(brightness([start.rgb(0, 0), start.rgb(479, 0), start.rgb(479, 269)])).toBeLessThan(15);

  await hold('Space', () => hero().y > -115);
  await page.waitForFunction(() => hero().grounded);
  await hold('ArrowRight', () => hero().x > 212);
  expect(await page.textContent('#score')).toBe('Coins 2 / 17');
  await page.waitForFunction(() => read('Flash').length === 0);
  const later = await screenshot(page);
  expect(later.around(168, -120, 5).filter(isGold)).toEqual([]);
  // The lantern has gone with the hero.
  expect(later.around(x, y + 6, 5).filter(isHood)).toEqual([]);
  expect(brightness(later.around(x, y + 22, 6))).toBeLessThan(0.85 * brightness(start.around(x, y + 22, 6)));

  await hold('ArrowRight', () => read('Transform', 'Hero')[0].x > 560);
  const crates = await page.evaluate(() =>
    read('CollisionObject').map(({ type }, i) => ({ type, ...read('Transform', 'CollisionObject')[i] })),
  );
  expect(Math.max(...crates.filter(({ type }) => type === 'dynamic').map((crate) => crate.x))).toBeGreaterThan(570);
  await page.waitForFunction(() => read('Transform', 'Camera')[0].x > 500);
}, 120_000);

test('in the crate example, a click drops a crate, which bursts on the floor', async () => {
  const page = await openExample('crates/');
  const labels = () => page.locator('header span').allTextContents();
  expect(await labels()).toEqual(['Dropped 0', 'Burst 0']);
  await page.mouse.click(20, 100);
  await page.waitForFunction(() => read('Flash').length === 1 && (game.world.time.paused = true));
  const { around } = await screenshot(page);
  expect(brightness(around(-220, -95, 4))).toBeGreaterThan(2 * brightness(around(220, -95, 4)));
  expect(await labels()).toEqual(['Dropped 1', 'Burst 1']);
});

test('the Vite plugin serves a tileset untouched, and a missing asset as a 404', async () => {
  const [tileset, missing] = await Promise.all(
    ['tiles.tsx', 'nothing.png'].map((name) => fetch(`${process.env.GLOAM_EXAMPLES_URL}cave/${name}`)),
  );
  expect([(await tileset.text()).slice(0, 5), missing.status]).toEqual(['<?xml', 404]);
});
