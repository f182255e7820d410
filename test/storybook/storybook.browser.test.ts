import * as gloam from 'gloam';
import * as models from 'gloam/models';
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { picture, useBrowser } from '../support/browser.ts';
import { near } from '../support/helpers.ts';

const openPage = useBrowser();
const built = 'out/storybook';
let stories;
let docsPages;

beforeAll(() => {
  execFileSync(
    process.execPath,
    ['node_modules/storybook/dist/bin/dispatcher.js', 'build', '-c', 'storybook/config', '-o', built, '--quiet'],
    { stdio: 'pipe' },
  );
  const entries = Object.values(JSON.parse(readFileSync(join(built, 'index.json'), 'utf8')).entries);
  [stories, docsPages] = ['story', 'docs'].map((wanted) => entries.filter(({ type }) => type === wanted));
}, 180_000);

const openBook = (path, viewport = { width: 352, height: 240 }) =>
  openPage(`${process.env.GLOAM_BLANK_URL}book/${path}`, { viewport }, async (page) => {
    await page.route('**/book/**', (route) => {
      const file = join(built, new URL(route.request().url()).pathname.slice('/book'.length));
      return route.fulfill(existsSync(file) ? { path: file } : { status: 404 });
    });
    if (!path.startsWith('iframe')) return;
    // Software GL is slow, so the test runs the frames.
    await page.addInitScript(() => {
      const waiting = new Map();
      let [count, now] = [0, 0];
      window.requestAnimationFrame = (callback) => waiting.set(++count, callback) && count;
      window.cancelAnimationFrame = (id) => waiting.delete(id);
      window.frame = () => {
        now += 50;
        for (const [id, callback] of [...waiting]) if (waiting.delete(id)) callback(now);
      };
      window.games = [];
      document.addEventListener('gloam:mount', ({ detail }) => games.push(detail));
    });
  });

const openStory = (id, viewport) => openBook(`iframe.html?id=${id}`, viewport);
const emit = (page, event, detail) =>
  page.evaluate((args) => __STORYBOOK_ADDONS_CHANNEL__.emit(...args), [event, detail]);
const liveGames = (page) => page.evaluate(() => games.filter(({ signal }) => !signal.aborted).length);

/** Waits for the page's nth game, and draws two frames of it. */
async function shotOf(page, nth = 1) {
  await page.waitForFunction((count) => games.length >= count, nth, { polling: 20, timeout: 20_000 });
  const url = await page.evaluate(() => [frame(), frame(), document.querySelector('canvas').toDataURL()][2]);
  return Buffer.from(url.split(',')[1], 'base64');
}

test('every component has a story and a docs page', () => {
  const components = Object.values({ ...gloam, ...models }).filter((value) => value.fields && value.options);
  const names = ['Spine', ...components.map(({ name }) => name)];
  expect(names.length).toBeGreaterThan(30);
  expect(names.filter((name) => !stories.some((story) => story.name === name))).toEqual([]);
  expect(names.filter((name) => !docsPages.some(({ title }) => title === `Components/${name}`))).toEqual([]);
});

test('no title ends in "Story"', () => {
  expect(stories.flatMap(({ name, id }) => [name, id]).filter((title) => /story$/i.test(title))).toEqual([]);
});

test("a component's docs page has its comments, its fields, its running story and the source", async () => {
  const page = await openBook('iframe.html?id=components-sprite--docs&viewMode=docs', { width: 900, height: 900 });
  await shotOf(page);
  const row = (name) => page.locator('tr', { has: page.locator(`td:first-child >> text="${name}"`) });
  // Sprite's fields are spread from three constants.
  expect(await row('alpha').locator('td').allInnerTexts()).toEqual([
    'alpha',
    expect.stringMatching(/^[A-Z].+\.$/),
    'a finite number that is at least 0 and at most 1',
    '1',
  ]);
  await page.getByText('componentStory').first().waitFor();
  await page.screenshot({ path: 'out/stories/docs-page.png', fullPage: true });
});

test('every story draws something, and leaves no game behind', async () => {
  mkdirSync('out/stories', { recursive: true });
  const page = await openStory(stories[0].id);
  const faults = [];
  for (const [i, { id }] of stories.entries()) {
    if (i > 0) await emit(page, 'setCurrentStory', { storyId: id, viewMode: 'story' });
    const shot = await shotOf(page, i + 1).catch((cause) => Promise.reject(new Error(id, { cause })));
    writeFileSync(`out/stories/${id}.png`, shot);
    const colors = new Set(new Uint32Array(Uint8Array.from(picture(shot).data).buffer));
    const games = await liveGames(page);
    if (colors.size <= 8 || games !== 1) faults.push({ id, colors: colors.size, games });
  }
  expect(faults).toEqual([]);
}, 400_000);

test('a control changes the picture, and leaves one game however often it is changed', async () => {
  const storyId = 'sprites--nine-slice';
  const page = await openStory(storyId, { width: 512, height: 330 });
  const greenInMiddle = async (nth) => picture(await shotOf(page, nth)).rgb(240, 115)[1];
  expect(await greenInMiddle()).toBeGreaterThan(40);
  for (let i = 20; i > 0; i--) {
    await emit(page, 'updateStoryArgs', { storyId, updatedArgs: { tint: `rgba(255, ${i * 10}, 0, 1)` } });
    await page.waitForTimeout(i % 2 ? 5 : 150);
  }
  await emit(page, 'updateStoryArgs', { storyId, updatedArgs: { tint: 'rgba(255, 0, 0, 1)' } });
  const isRed = () => {
    const { game, signal } = games.at(-1);
    const { world } = game;
    return (
      !signal.aborted &&
      world.query().rows.some((row) => world.components(row).some((one) => world.get(row, one).tint?.g === 0))
    );
  };
  await page.waitForFunction(isRed, undefined, { polling: 20 });
  expect([await greenInMiddle(), await page.locator('canvas').count(), await liveGames(page)]).toEqual([0, 1, 1]);
});

test('a story pauses, steps and resets, and a system can be switched off', async () => {
  const storyId = 'systems-drawing--draw-tilemaps';
  const page = await openStory(storyId);
  const tickAfter = async (label, nth) => {
    await page.getByRole('button', { name: label }).dispatchEvent('click');
    await shotOf(page, nth);
    return page.evaluate(() => games.at(-1).game.world.time.tick);
  };
  const withTiles = picture(await shotOf(page));
  const paused = await tickAfter('Pause');
  expect([paused > 0, await tickAfter('Step'), await tickAfter('Reset', 2), await tickAfter('Play')]).toEqual([
    true,
    paused + 1,
    0,
    6,
  ]);
  await emit(page, 'updateStoryArgs', { storyId, updatedArgs: { running: false } });
  await page.waitForFunction(() => __STORYBOOK_PREVIEW__.currentRender.phase === 'finished', undefined, {
    polling: 20,
  });
  const lit = ({ pixels }) => pixels().filter(([r, g, b]) => r + g + b > 20).length;
  expect(lit(picture(await shotOf(page, 2)))).toBeLessThan(lit(withTiles) / 4);
  // The story is live, so the switch made no new game.
  expect(await page.evaluate(() => games.length)).toBe(2);
});

test('a play function plays, its events are logged, and the scrubber goes back through its input', async () => {
  const page = await openStory('systems-input-and-gui--gui-pointers');
  await page.waitForFunction(() => games.length > 0, undefined, { polling: 20 });
  await page.evaluate(() => {
    window.heard = { logged: [] };
    __STORYBOOK_ADDONS_CHANNEL__.on('storybook/actions/action-event', ({ data }) => heard.logged.push(data.args));
    __STORYBOOK_ADDONS_CHANNEL__.on('storyFinished', ({ status }) => (heard.status = status));
  });
  await page.waitForFunction(() => (frame(), heard.status), undefined, { polling: 20 });
  expect(await page.evaluate(() => heard)).toEqual({
    status: 'success',
    logged: expect.arrayContaining([
      ['GuiClicked at tick 2', expect.objectContaining({ entity: expect.stringContaining('"Drop a coin"') })],
    ]),
  });

  const scrubTo = async (tick) => {
    await page.getByLabel('Time').fill(String(tick));
    return page.evaluate(() => {
      const { world } = games[0].game;
      const coins = world.query().rows.filter((row) => world.components(row).some(({ name }) => name === 'Flipbook'));
      const placeOf = (row) =>
        world.get(
          row,
          world.components(row).find(({ name }) => name === 'Transform'),
        ).y;
      return { tick: world.time.tick, paused: world.time.paused, coins: coins.map(placeOf) };
    });
  };
  const later = await scrubTo(100);
  expect(later).toEqual({ tick: 100, paused: true, coins: [expect.any(Number)] });
  expect(await scrubTo(1)).toEqual({ tick: 1, paused: true, coins: [] });
  expect(await scrubTo(100)).toEqual(later);
});

test('the adventure screen has its text under the picture on a phone, and beside it on a desktop', async () => {
  for (const [name, viewport, expected] of [
    ['phone', { width: 360, height: 640 }, { x: 0, y: 0.4 }],
    ['desktop', { width: 960, height: 540 }, { x: 0.5, y: 0 }],
  ]) {
    const page = await openStory('gui--adventure-screen', viewport);
    const shot = await shotOf(page);
    writeFileSync(`out/stories/adventure-${name}.png`, shot);
    const { width, height, pixels } = picture(shot);
    const corner = pixels().findIndex((pixel) => pixel.join() === '90,96,140');
    expect({ x: (corner % width) / width, y: Math.floor(corner / width) / height }).toEqual(near(expected, 1));
    // A row just inside the bottom of the buttons crosses four whole slots, and then the menu.
    const row = pixels().slice((height - 13) * width, (height - 12) * width);
    const runs = row
      .map((pixel) => (pixel.join() === row[14].join() ? '#' : ' '))
      .join('')
      .match(/#+/g);
    expect(runs).toEqual([...Array(4).fill(runs[0]), expect.any(String)]);
  }
});

test("the Code panel shows a story's source", async () => {
  const page = await openBook('index.html?path=/story/timers--timer', { width: 1000, height: 700 });
  await page.getByRole('tab', { name: 'Code' }).click();
  await page.getByText('world.on(TimerFired').waitFor();
  expect(await page.locator('#storybook-panel-root').textContent()).toContain('componentStory(Timer');
});
