import { currentScene, findByName, replay, worldPose } from 'gloam';
import { createCave } from '../../examples/platformer/game.ts';
import { depths } from '../../examples/platformer/scenes.ts';
import { blob, onlyIn, picture, useBrowser } from '../support/browser.ts';
import { near } from '../support/helpers.ts';

const openPage = useBrowser();

/**
 * Opens an example whose frames the test runs, since software GL is slow. `read(name)` in the page gives the fields of
 * a component on each entity that has it, and `until(test)` steps the game until a test holds.
 */
async function openExample(path, options = {}, firstFrames = 15) {
  const page = await openPage(process.env.GLOAM_EXAMPLES_URL + path, options, (opened) =>
    opened.addInitScript('requestAnimationFrame = () => 0'),
  );
  await page.waitForFunction(() => window.view, undefined, { polling: 50 });
  await page.evaluate(() => {
    const { world } = game;
    const named = (name) => [...world.registry.stores.keys()].find((component) => component.name === name);
    const rowsWith = (name) => (named(name) ? [...world.query(named(name))] : []);
    window.read = (name, owner = name) => rowsWith(owner).map((row) => world.get(row, named(name)));
    window.write = (name, values, owner = name) =>
      rowsWith(owner).forEach((row) => world.has(row, named(name)) && world.set(row, named(name), values));
    window.hero = () => ({ ...read('Transform', 'Hero')[0], ...read('CharacterController')[0] });
    window.texts = () => read('GuiText').map(({ text }) => text);
    window.heard = new Set();
    window.until = async (holds) => {
      for (let i = 0; i < 3000; i++) {
        game.step(1 / 60);
        for (const { sound } of read('SoundSource')) heard.add(sound.name);
        if (holds()) return;
        // A timer takes longer than a frame. It is needed only so that files can load, which a long wait may be for.
        await (i % 8 === 0 || i > 200 ? new Promise((resolve) => setTimeout(resolve)) : undefined);
      }
      throw new Error(`This never held: ${holds}`);
    };
  });
  const until = (holds) => page.evaluate(`until(${holds})`);
  const wait = (frames) => page.evaluate(`{ let left = ${frames}; until(() => --left === 0); }`);
  if (firstFrames > 0) await wait(firstFrames);
  return { page, until, wait };
}

async function screenshot(page) {
  const shot = picture(await page.evaluate(() => view.frame(0) ?? view.canvas.toDataURL()));
  const [camera] = await page.evaluate(() => read('Transform', 'Camera'));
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
const sharpness = (pixels) => Math.max(...pixels.map(([red], i) => Math.abs(red - (pixels[i - 1]?.[0] ?? red))));
const isGold = ([r, g, b]) => r > 200 && g > 150 && b < g * 0.75;
const isHood = ([r, g, b]) => g > 140 && b > 120 && r < g * 0.7;

test('the platformer is played with real keys, from its title through a pause to its ending', async () => {
  const { page, until, wait } = await openExample('');
  const hold = async (keys, holds) => {
    for (const key of keys) await page.keyboard.down(key);
    await until(holds);
    for (const key of keys) await page.keyboard.up(key);
  };
  expect(await page.evaluate(() => texts())).toContain('The Cave');
  await hold(['Enter'], () => hero().grounded);
  await wait(30);
  const start = await screenshot(page);
  const { x, y } = await page.evaluate(() => hero());
  expect([x, y]).toEqual([88, expect.closeTo(-134, 1)]);
  expect(start.around(x, y + 6, 5).filter(isHood).length).toBeGreaterThan(15);
  expect(start.around(168, -120, 5).filter(isGold).length).toBeGreaterThan(5);
  // The wall is lit beside the torch, and the corners are dark.
  expect(brightness(start.around(136, -80, 6))).toBeGreaterThan(2 * brightness(start.around(390, -60, 6)));
  expect(brightness([start.rgb(0, 0), start.rgb(479, 0), start.rgb(479, 269)])).toBeLessThan(15);
  // The floor keeps the torch above it from the ceiling below.
  await page.evaluate(() => write('Light', { shadows: false }, 'Static'));
  expect(brightness((await screenshot(page)).around(136, -182, 4))).toBeGreaterThan(
    1.1 * brightness(start.around(136, -182, 4)),
  );
  await page.evaluate(() => write('Light', { shadows: true }, 'Static'));

  await hold(['Space'], () => hero().y > -100);
  await until(() => hero().grounded && read('Particles').some(({ despawnWhenDone }) => despawnWhenDone));
  await hold(['ArrowRight'], () => hero().x > 212);
  await until(() => read('Flash').length === 0);
  expect(await page.evaluate(() => [texts().includes('2 / 17'), [...heard].sort()])).toEqual([
    true,
    ['click.wav', 'coin.wav', 'jump.wav', 'land.wav', 'music.sound'].map((name) => `cave/${name}`),
  ]);
  const later = await screenshot(page);
  expect([later.around(168, -120, 5).filter(isGold), later.around(x, y + 6, 5).filter(isHood)]).toEqual([[], []]);

  await hold(['Escape'], () => texts().includes('Paused'));
  const tick = await page.evaluate(() => game.world.time.tick);
  await wait(15);
  const paused = await screenshot(page);
  const row = ({ rgb }, top, from, to) => Array.from({ length: to - from }, (_, i) => rgb(from + i, top));
  expect(sharpness(row(paused, 135, 20, 150))).toBeLessThan(sharpness(row(later, 135, 20, 150)) / 3);
  expect([sharpness(row(paused, 90, 190, 290)) > 100, await page.evaluate(() => game.world.time.tick)]).toEqual([
    true,
    tick,
  ]);
  await page.mouse.click(240, 156);
  await until(() => !texts().includes('Paused'));

  // The headless tests walk both levels.
  for (const [place, holds] of [
    [{ x: 900, y: -290 }, () => texts().includes('2 / 36')],
    [{ x: 1060, y: -210 }, () => texts().includes('Daylight!')],
  ]) {
    await page.evaluate((to) => write('Transform', to, 'Hero'), place);
    await hold(['ArrowRight'], holds);
  }
});

test('a play in the browser replays in Node into the second level, with the same state after every tick', async () => {
  const { page, until, wait } = await openExample('', {}, 0);
  await page.evaluate(`import('/gloam.js').then((G) => void (window.recording = G.startRecording(game)))`);
  await wait(15);
  await page.mouse.click(240, 170);
  await until(() => hero().grounded);
  await page.keyboard.down('ArrowRight');
  for (let i = 0; i < 12; i++) {
    await page.keyboard[i % 2 ? 'up' : 'down']('Space');
    await page.evaluate(() => [0.004, 0.03, 0.0171].forEach((seconds) => game.step(seconds)));
    await wait(45);
  }
  await until(() => texts().some((text) => text.endsWith('/ 36')));
  const [text, { x }] = await page.evaluate(() => [recording.stop(), hero()]);
  const headless = await createCave('assets/files');
  expect([await replay(headless, text), currentScene(headless.world)]).toEqual([undefined, depths]);
  expect(worldPose(headless.world, findByName(headless.world, 'hero')).x).toBeCloseTo(x, 6);
});

test('the platformer is played with a gamepad', async () => {
  const { page, until } = await openExample('');
  const pad = (down, axes = [0, 0]) =>
    page.evaluate(
      ([down, axes]) => {
        navigator.getGamepads = () => [
          null,
          {
            index: 1,
            connected: true,
            axes,
            buttons: Array.from({ length: 16 }, (_, i) => ({ value: Number(i === down) })),
          },
        ];
        view.frame(0);
      },
      [down, axes],
    );
  await pad(0);
  await until(() => hero().grounded);
  await pad(-1, [0.6, 0]);
  await until(() => hero().x > 120);
  expect(
    await page.evaluate(() => [read('CollisionObject', 'Hero')[0].vx, game.input.axis('Gamepad2LeftStickRight')]),
  ).toEqual([expect.closeTo(60), expect.closeTo(0.5)]);
  await pad(0);
  await until(() => hero().y > -110);
  await pad(9);
  await until(() => texts().includes('Paused'));
  for (const button of [13, 0]) await pad(button);
  await until(() => texts().includes('The Cave'));
});

onlyIn(['chromium', 'firefox'], 'WebKitGTK takes touches only from a touch screen', () => {
  test('the platformer is played by touch, with two fingers at once', async () => {
    const { page, until, wait } = await openExample('', { hasTouch: true });
    const tap = (point) => page.touch(point).then(() => page.touch());
    await tap([240, 170]);
    await until(() => hero().grounded);
    await page.touch([85, 213]);
    await until(() => hero().x > 110);
    await page.touch([85, 213], [435, 225]);
    await until(() => hero().y > -110 && hero().x > 130);
    await page.touch();
    await wait(60);
    expect(await page.evaluate(() => read('CollisionObject', 'Hero')[0].vx)).toBe(0);
    await tap([459, 21]);
    await until(() => texts().includes('Paused'));
  });
});

test('the village has a day and a night, pans with a drag, and gives up a coin to a click', async () => {
  const { page, until, wait } = await openExample('village/');
  expect(await page.evaluate(() => [read('Lantern').length, read('Coin').length])).toEqual([200, 12]);
  const at = async (hour) => {
    await page.evaluate((hour) => write('Day', { hour }), hour);
    return screenshot(page);
  };
  const [noon, night] = [await at(12), await at(23)];
  // Lanterns light their surroundings, so the night shows in the darkest quarter of the picture.
  const shade = ({ pixels }) =>
    pixels()
      .map((pixel) => brightness([pixel]))
      .sort((a, b) => a - b)[(480 * 270) / 4];
  expect(shade(noon)).toBeGreaterThan(2.5 * shade(night));
  expect(night.pixels().filter(isGold).length).toBeGreaterThan(500);

  const under = () => page.evaluate(() => game.input.pointerInWorld);
  await page.mouse.move(100, 200);
  const before = await under();
  await page.mouse.down();
  await page.mouse.move(160, 170);
  await wait(1);
  await page.mouse.up();
  expect(await under()).toEqual(before.map((part) => expect.closeTo(part, 2)));

  // A coin floats over the ground, so it shows a little above the pointer's point on it.
  const point = await page.evaluate(() => {
    const { x, y } = read('Transform', 'Coin')[0];
    const gaps = Array.from({ length: 120 * 67 }, (_, i) => {
      game.input.movePointer((i % 120) * 4, Math.floor(i / 120) * 4);
      const [u, v] = game.input.pointerInWorld;
      return [Math.hypot(u - x, v - y), game.input.pointer];
    });
    return gaps.sort(([a], [b]) => a - b)[0][1];
  });
  await page.mouse.click(point[0], point[1] - 6);
  await until(() => texts()[0].startsWith('Coins 1 / 12'));
});

test('in the crate example, a click drops a crate, which bursts on the floor', async () => {
  const { page, until } = await openExample('crates/');
  expect(await page.evaluate(() => texts())).toEqual(['Dropped 0', 'Burst 0']);
  await page.mouse.click(20, 100);
  await until(() => read('Flash').length === 1);
  const { around } = await screenshot(page);
  expect(brightness(around(-220, -95, 4))).toBeGreaterThan(2 * brightness(around(220, -95, 4)));
  expect(await page.evaluate(() => texts())).toEqual(['Dropped 1', 'Burst 1']);
});

onlyIn(['chromium'], "WebKit logs an error when a page of Vite's is left", () => {
  test('the crate example switches to matter-js', async () => {
    const { page } = await openExample('crates/', {}, 0);
    await page.getByLabel('Run on matter-js').evaluate((box) => box.click());
    await page.waitForFunction(() => window.game?.world.plugins.some(({ name }) => name === 'matter'), undefined, {
      polling: 50,
    });
    expect(await page.getByLabel('Run on matter-js').isChecked()).toBe(true);
  });
});

test('in the dungeon, two players walk in their own halves, and the minimap shows both', async () => {
  const { page, until, wait } = await openExample('dungeon/');
  for (const key of ['KeyD', 'ArrowLeft']) await page.keyboard.down(key);
  await until(() => texts().join() === 'Coins 1,Coins 1');
  for (const key of ['KeyD', 'ArrowLeft']) await page.keyboard.up(key);
  await page.keyboard.down('KeyW');
  await wait(60);
  const [first, second] = await page.evaluate(() => read('Transform', 'Player'));
  // The first is stopped by a wall, whose foot is at y = -32 in the passage and -16 before it.
  expect([first.y, second.y]).toEqual([expect.closeTo(first.x > 176 ? -37 : -21, 1), -248]);
  const shot = await screenshot(page);
  const marks = ['255,192,112', '128,216,255'].map((tint) => {
    const inMinimap = (i) => Math.abs((i % 480) - 240) < 53 && i / 480 < 65;
    return blob(shot, (pixel, i) => inMinimap(i) && pixel.join() === tint);
  });
  expect(marks).toEqual(
    [first, second].map(({ x, y }) =>
      near({ x: 240 + ((x - 256) * 106) / 512, y: 35 - ((y + 144) * 106) / 512 }, -0.5),
    ),
  );
});

test('in the playground, the mouse lifts a crate and a key drives the truck', async () => {
  const { page, until } = await openExample('playground/');
  const { around } = await screenshot(page);
  const [camera] = await page.evaluate(() => read('Transform', 'Camera'));
  // The design is 560 px wide, and the page 480.
  const scale = 480 / 560;
  const onScreen = (x, y) => [240 + (x - camera.x) * scale, 135 - (y - camera.y) * scale];
  const near = (x, y) => around(camera.x + (x - camera.x) * scale, camera.y + (y - camera.y) * scale, 6);
  expect({
    hasRedTruck: near(-10, 18).some(([r, g, b]) => r > 190 && g < 100 && b < 100),
    hasTurf: near(-130, -2).some(([r, g, b]) => g > r + 30 && g > b + 50),
    hasEarth: near(0, -50).every(([r, , b]) => r > b),
  }).toEqual({ hasRedTruck: true, hasTurf: true, hasEarth: true });
  await page.mouse.move(...onScreen(-81, 24));
  await page.mouse.down();
  await until(() => read('Hand').length === 1);
  await page.mouse.move(...onScreen(-81, 150));
  await until(() => read('Transform', 'CollisionObject').some(({ x, y }) => x < -60 && y > 130));
  await page.mouse.up();
  await page.keyboard.down('ArrowRight');
  await until(() => read('Transform', 'Truck')[0].x > 30);
});

test('in the survivors game, the lantern lights the hero, and a key saves the fight in the browser', async () => {
  const { page, until } = await openExample('survivors/', {}, 2);
  for (let i = 0; i < 6; i++) {
    await page.keyboard.press('Enter');
    await until(() => true);
  }
  await until(() => read('Hero')[0].time > 0.2);
  const { around } = await screenshot(page);
  expect(around(576, -346, 5).filter(([r, g, b]) => r > 150 && r > 2 * g && r > 2 * b).length).toBeGreaterThan(15);
  expect(brightness(around(576, -375, 8))).toBeGreaterThan(2 * brightness(around(796, -352, 8)));

  await page.keyboard.press('KeyK');
  await until(() => true);
  await page.evaluate(() => write('Hero', { kills: 77 }));
  await page.keyboard.press('KeyL');
  await until(() => read('Hero')[0].kills === 0);
  expect(await page.evaluate(() => read('Foe').length)).toBeGreaterThan(20);
});

test('the stress test counts the sprites that the mouse adds, and every example links to the others', async () => {
  const { page, until, wait } = await openExample('stress/');
  await page.mouse.move(300, 100);
  await page.mouse.down();
  await wait(5);
  await page.mouse.up();
  await wait(1);
  expect(await page.evaluate(() => texts()[0])).toBe('2000 sprites\n60 frames a second');
  await screenshot(page);
  expect(await page.evaluate(() => view.stats.quads)).toBeGreaterThan(2000);
  await page.keyboard.press('F2');
  await page.getByLabel('Gloam inspector').waitFor();
  await page.keyboard.press('KeyR');
  await until(() => texts()[0].startsWith('0 sprites'));

  const paths = ['', 'village/', 'crates/', 'dungeon/', 'playground/', 'stress/', 'lava/', 'arena/', 'survivors/'].map(
    (path) => process.env.GLOAM_EXAMPLES_URL + path,
  );
  for (const path of paths) {
    const links = [...(await (await fetch(path)).text()).matchAll(/<a href="(.*?)"/g)].map(
      ([, link]) => new URL(link, path).href,
    );
    expect(links).toEqual(paths.filter((other) => other !== path));
  }
});

test('the Vite plugin serves a tileset untouched, and a missing asset as a 404', async () => {
  const [tileset, missing] = await Promise.all(
    ['tiles.tsx', 'nothing.png'].map((name) => fetch(`${process.env.GLOAM_EXAMPLES_URL}cave/${name}`)),
  );
  expect([(await tileset.text()).slice(0, 5), missing.status]).toEqual(['<?xml', 404]);
});
