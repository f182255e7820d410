import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { createProject } from './project.ts';
import { picture, useBrowser } from '../support/browser.ts';
import { csvLayer, png, tmx } from '../support/files.ts';

const [RED, GREEN, BLUE, YELLOW] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [255, 255, 0],
];
const tilesOf = (...colors) => png(32, 16, (x) => colors[x >> 4]);
const mapOf = (cells) => tmx(csvLayer(cells), { tileset: '<tileset firstgid="1" source="tiles.tsx"/>' });
const shaderOf = (color) => `void shade(inout Surface surface) { surface.color = vec4(${color}, 1); }`;

const openPage = useBrowser();
const project = createProject({
  'vite.config.mjs': `
    import { gloam } from ${JSON.stringify(resolve('cli/vite.ts'))};
    import { alias } from ${JSON.stringify(resolve('scripts/entry-points.js'))};
    export default { plugins: [gloam()], resolve: { alias }, server: { host: '127.0.0.1', port: 0 } };`,
  'index.html':
    '<link rel="icon" href="data:,"><body style="margin: 0; height: 32px"><script type="module" src="./main.ts"></script>',
  'public/robots.txt': 'public',
  'assets/art.atlas/hero.png': png(16, 16, () => RED),
  'assets/maps/level.tmx': mapOf('1,1,1,1'),
  'assets/maps/tiles.tsx': '<tileset name="tiles" tilewidth="16" tileheight="16"><image source="tiles.png"/></tileset>',
  'assets/maps/tiles.png': tilesOf(RED, GREEN),
  'paint.glsl': shaderOf('1, 0, 0'),
  'tuning.ts': 'export const BONUS: number = 0;',
  'score.ts': `
    import { defineComponent, defineSystem, type World } from 'gloam';
    import { BONUS } from './tuning.ts';
    export const Score = defineComponent('Score', { points: 0 });
    export const score = defineSystem({ name: 'score', phase: 'fixed', run(world: World) {
      for (const row of world.query(Score)) world.columns(Score).points[row] += 1 + BONUS;
    } });`,
  'main.ts': `
    import { Camera, createGame, defineMaterial, setTile, Sprite, Static, Tilemap, Transform } from 'gloam';
    import { mount } from 'gloam/browser';
    import glsl from './paint.glsl?raw';
    import { Score, score } from './score.ts';
    const paint = defineMaterial({ name: 'paint', glsl })();
    const game = createGame({ width: 64, height: 32, filtering: 'nearest', systems: [score] });
    const { world } = game;
    const { art, map } = await game.assets.loadAll({ art: 'art.json', map: 'maps/level.tmx' });
    const level = world.spawn(Transform({ x: -32, y: 16 }), Tilemap({ map }));
    setTile(world, level, 'ground', 0, 1, 1);
    const hero = world.spawn(Transform({ x: 16, y: 8 }), Sprite({ image: art.frame('hero') }), Static(), Score());
    world.spawn(Transform({ x: 16, y: -8 }), Sprite({ image: art.frame('hero'), width: 8, height: 8, material: paint }));
    world.spawn(Camera());
    const { frame, canvas } = await mount(game, document.body, { run: false });
    Object.assign(window, {
      spoil() {
        const run = () => { throw new Error('<b>spoilt</b>'); };
        return void mount(createGame({ systems: [{ name: 'spoiler', phase: 'update', run }] }), document.body);
      },
      draw: () => (frame(0), canvas.toDataURL()),
      tick: () => (game.tick(), world.get(hero, Score).points),
    });`,
});
const edit = (path, from, to) =>
  project.write({ [path]: readFileSync(join(project.root, path), 'utf8').replace(from, to) });

let url;
beforeAll(async () => {
  const server = project.start(resolve('node_modules/vite/bin/vite.js'));
  let printed = '';
  server.stderr.on('data', (data) => (printed += data));
  url = await new Promise((found, fail) => {
    server.stdout.on('data', (data) => /http:\S+\/\s/.exec((printed += data))?.forEach((match) => found(match.trim())));
    server.on('exit', () => fail(new Error(printed)));
  });
});

async function eventually(read, expected) {
  for (let tries = 0; tries < 300 && JSON.stringify(await read()) !== JSON.stringify(expected); tries++)
    await new Promise((later) => setTimeout(later, 50));
  expect(await read()).toEqual(expected);
}

test('images, maps, shaders and systems are swapped into the running game, which keeps its state', async () => {
  const page = await openPage(url, { viewport: { width: 64, height: 32 } });
  await page.waitForFunction('window.draw');
  let loads = 0;
  page.on('load', () => loads++);
  const places = {
    tile: [8, 8],
    nextTile: [24, 8],
    editedTile: [8, 24],
    hero: [48, 8],
    besideHero: [58, 8],
    painted: [48, 24],
  };
  const look = async () => {
    const { rgb } = picture(await page.evaluate('draw()'));
    return Object.fromEntries(Object.entries(places).map(([name, place]) => [name, rgb(...place)]));
  };
  const seen = { tile: RED, nextTile: RED, editedTile: GREEN, hero: RED, besideHero: [0, 0, 0], painted: RED };
  const sees = (changes) => eventually(look, Object.assign(seen, changes));
  const swapped = async (change) => {
    const updated = page.waitForEvent('console', (message) => message.text().includes('hot updated'));
    change();
    await updated;
  };
  await sees({});
  expect(await page.evaluate('tick()')).toBe(1);

  // The atlas gains a frame and the hero grows, so every place in it changes.
  project.write({
    'assets/art.atlas/hero.png': png(24, 16, () => BLUE),
    'assets/art.atlas/big.png': png(30, 30, () => GREEN),
  });
  await sees({ hero: BLUE, besideHero: BLUE });
  project.write({ 'assets/maps/tiles.png': tilesOf(YELLOW, BLUE) });
  await sees({ tile: YELLOW, nextTile: YELLOW, editedTile: BLUE });
  project.write({ 'assets/maps/level.tmx': mapOf('1,2,1,1') });
  await sees({ nextTile: BLUE });
  project.write({ 'paint.glsl': shaderOf('0, 1, 0') });
  await sees({ painted: GREEN });
  await swapped(() => edit('score.ts', '+= 1', '+= 10'));
  expect(await page.evaluate('tick()')).toBe(11);
  await swapped(() => edit('tuning.ts', '= 0', '= 100'));
  expect(await page.evaluate('tick()')).toBe(121);

  const overlay = page.locator('vite-error-overlay');
  project.write({ 'assets/art.atlas/hero.png': 'junk' });
  await overlay.getByText('hero.png: it is not a PNG').waitFor({ state: 'attached' });
  await sees({});
  project.write({ 'assets/art.atlas/hero.png': png(24, 16, () => YELLOW) });
  await sees({ hero: YELLOW, besideHero: YELLOW });
  expect([await overlay.count(), loads, await page.evaluate('tick()')]).toEqual([0, 0, 231]);

  // A component with other fields needs a new world.
  await Promise.all([page.waitForEvent('load'), edit('score.ts', 'points: 0', 'points: 5')]);
  await page.waitForFunction('window.tick');
  expect(await page.evaluate('tick()')).toBe(115);
});

test('a system that throws shows its error on the page, as text', async () => {
  const page = await openPage(url);
  await page.waitForFunction('window.draw');
  // The error is meant, so it is kept out of the console.
  await page.evaluate(() => addEventListener('error', (event) => event.preventDefault()));
  await page.evaluate('spoil()');
  const overlay = page.getByRole('alertdialog');
  await overlay.getByText('System "spoiler" threw in phase update: <b>spoilt</b>').waitFor();
  expect(await overlay.locator('b').count()).toBe(0);
  expect(await page.evaluate(() => document.activeElement.textContent)).toContain('spoilt');
  await overlay.getByText('Close').click();
  await overlay.waitFor({ state: 'detached' });
});

test('the server sends assets untouched, beside the public folder, and nothing else of the output', async () => {
  const get = async (path, headers) => {
    const response = await fetch(url + path, { headers });
    return [response.status, await response.text()];
  };
  expect(await get('maps/tiles.tsx')).toEqual([200, readFileSync(join(project.root, 'assets/maps/tiles.tsx'), 'utf8')]);
  expect(await get('maps/tiles.tsx', { range: 'bytes=1-7' })).toEqual([206, 'tileset']);
  expect([await get('robots.txt'), await get('maps/nothing.png')]).toEqual([
    [200, 'public'],
    [404, ''],
  ]);
  expect((await get('.gloam-build.json'))[1]).not.toContain('recipe');
});

test('a new configuration file takes effect', async () => {
  project.write({ 'gloam.config.mjs': `export default { atlas: { scale: 2 } };` });
  const scale = () => JSON.parse(project.read('art.json')).textures[0].scale;
  await eventually(scale, 2);
});
