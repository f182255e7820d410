import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { findChromium } from '../../cli/picture/find-chromium.ts';
import { blob, picture } from '../support/browser.ts';
import { png } from '../support/files.ts';

const BODY = `
  expect.extend(kit.matchers);
  expect.addSnapshotSerializer(kit.worldSerializer);
  const story = componentStory(G.CollisionObject, {
    values: { type: 'dynamic' },
    game: { width: 32, height: 32, gravity: [0, -16] },
    async build({ world, assets }, body) {
      world.spawn(body, G.Sprite({ image: await assets.load('red.png') }));
    },
  });
  test('falls', async () => {
    const game = await kit.runStory(story, { assets: '.', ticks: 0 });
    expect(game).toMatchSnapshot();
    expect(kit.runUntil(game, () => game.world.time.tick === 3)).toBe(3);
    expect(game).toHaveCount(G.Sprite, 1);
    await expect(story).toMatchPicture(undefined, { assets: '.' });
  }, 100000);`;

const RUNNERS = [
  [
    'jest',
    'commonjs',
    ['jest/bin/jest.js', '-u'],
    `const G = require('gloam'), kit = require('gloam/testing'), { componentStory } = require('gloam/storybook');`,
  ],
  [
    'Vitest',
    'module',
    ['vitest/vitest.mjs', 'run', '-u', '--root', '.', '--config', 'vitest.config.js'],
    `import * as G from 'gloam'; import * as kit from 'gloam/testing'; import { componentStory } from 'gloam/storybook';
     import { expect, test } from 'vitest';`,
  ],
];

/** The test kit, as a game's own tests use the installed package. */
export function testUserTests(installIn) {
  test.each(RUNNERS)(
    '%s runs a story, prints its world, and renews its picture under -u',
    (name, type, [runner, ...args], imports) => {
      const stored = '__pictures__/game.test.js/falls.png';
      const { root } = installIn(`kit-${name}`, {
        'package.json': { type },
        'vitest.config.js': 'export default {};',
        'game.test.js': imports + BODY,
        'red.png': png(4, 4, () => [255, 0, 0]),
        [stored]: png(32, 32, () => [0, 0, 255]),
      });
      const env = { ...process.env, GLOAM_BROWSER: findChromium().executablePath, ...findChromium().env };
      const { status, stdout, stderr } = spawnSync(process.execPath, [resolve('node_modules', runner), ...args], {
        cwd: root,
        encoding: 'utf8',
        env,
      });
      expect(status === 0 || stdout + stderr).toBe(true);
      expect(readFileSync(join(root, '__snapshots__/game.test.js.snap'), 'utf8')).toContain(
        '    Sprite { image: <red.png> }\n',
      );
      // In a second, it falls 8 pixels from the middle.
      expect(blob(picture(readFileSync(join(root, stored))))).toEqual({ x: 16, y: expect.closeTo(24, 0), count: 16 });
    },
  );
}
