import { hashState, replay } from 'gloam';
import { readFileSync } from 'node:fs';
import { SIMULATION_VERSION } from '../../src/snapshot/file.ts';
import { useBrowser } from '../support/browser.ts';
import { createScene } from './scene.ts';

const openPage = useBrowser();

/** What Node gives, which versions.test.ts checks. */
const inNode = JSON.parse(readFileSync('test/stored/simulations.json', 'utf8'))[SIMULATION_VERSION];

test("Gloam's maths functions give the same bits in the browser as in Node", async () => {
  const page = await openPage();
  expect(await page.evaluate(async () => (await G.determinism()).hashFunctions())).toEqual(inNode.functions);
});

test('a scene of every moving part has the same exact hashes in the browser as in Node, for 3,600 ticks', async () => {
  const page = await openPage();
  const inBrowser = await page.evaluate(async () => (await G.determinism()).hashScene('/'));
  expect(inBrowser).toEqual(inNode.scene);
}, 300_000);

test('an exact recording of it, made on a page with keys and uneven frames, replays in Node', async () => {
  const page = await openPage();
  await page.evaluate(async () => {
    const game = await (await G.determinism()).createScene('/');
    const parent = document.body.appendChild(document.createElement('div'));
    parent.style.cssText = 'width: 480px; height: 270px';
    const view = await G.mount(game, parent, { run: false });
    Object.assign(window, { game, view, recording: G.startRecording(game, { exact: true }) });
  });
  await page.mouse.click(100, 100);
  await page.evaluate(() => void (document.querySelector('div').style.width = '333px'));
  for (let part = 1; part <= 8; part++) {
    await page.keyboard[part % 2 ? 'down' : 'up'](part % 4 === 1 || part % 4 === 2 ? 'ArrowRight' : 'Space');
    await page.evaluate((until) => {
      view.frame(1 / 60);
      while (game.world.time.tick < until) game.step(0.004 + Math.random() * 0.04);
    }, 90 * part);
  }
  const { text, hashes } = await page.evaluate(() => ({
    text: recording.stop(),
    hashes: G.hashState(game.world, { exact: true }),
  }));
  expect(text).toContain('ArrowRight');

  const game = await createScene('assets/files');
  expect(await replay(game, text)).toBeUndefined();
  expect(hashState(game.world, { exact: true })).toMatchObject({ Transform: hashes.Transform });
}, 300_000);
