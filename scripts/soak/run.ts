// Plays random games, and the examples at random, for long. It fails on an error, a warning, a NaN, or anything that keeps growing.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { launchFastBrowser } from '../browser.ts';
import { servePages } from '../serve.js';
import type { SoakPage } from './page.ts';
import { EXAMPLES, Player, type Counts } from './player.ts';

declare const soak: SoakPage;

const SAMPLES = 20;
const TICKS = {
  platformer: 50_000,
  crates: 15_000,
  dungeon: 15_000,
  lava: 5000,
  playground: 10_000,
  village: 15_000,
  stress: 5000,
  survivors: 15_000,
};
const FRAMES = {
  platformer: 1600,
  crates: 600,
  dungeon: 600,
  lava: 100,
  playground: 200,
  village: 200,
  stress: 200,
  survivors: 400,
};
/** Random play makes any count wander, by a share of itself and by this much. */
const SLACK: Counts = { heapMB: 2, entities: 20, bodies: 20, glObjects: 8 };
/** A night of the survivors game fills with foes for as long as it happens to last, and the next starts afresh. */
const NIGHT_SLACK: Counts = { ...SLACK, heapMB: 4, entities: 300 };

setFlagsFromString('--expose-gc');
const collect: () => void = runInNewContext('gc');

/** A leak makes the second half's peak about twice the first's. */
function checkFlat(title: string, samples: readonly Counts[], notes: string): void {
  const slack = title.startsWith('survivors') ? NIGHT_SLACK : SLACK;
  const peaks = Object.keys(samples[0]).map((name) => {
    const [early, late] = [samples.slice(0, SAMPLES / 2), samples.slice(SAMPLES / 2)].map((half) =>
      Math.max(...half.map((sample) => sample[name])),
    );
    const line = `${name} ${Number(early.toFixed(1))} then ${Number(late.toFixed(1))}`;
    assert.ok(late <= early * 1.15 + slack[name], `${title}: ${line}`);
    return line;
  });
  console.log(`ok ${title}: ${peaks.join(', ')}; ${notes}`);
}

// The same property test as in `npm test`, with another seed, and many more games that are each longer.
execFileSync(process.execPath, ['node_modules/jest/bin/jest.js', 'test/whole-game', '--selectProjects', 'node'], {
  env: { GLOAM_GAMES: '600', GLOAM_STEPS: '250', GLOAM_SEED: '2', ...process.env },
  stdio: 'inherit',
});

for (const [name, ticks] of Object.entries(TICKS)) {
  const player = new Player(await EXAMPLES[name]('assets/files'));
  const samples: Counts[] = [];
  for (let i = 1; i <= SAMPLES; i++) {
    while (player.ticks < (ticks * i) / SAMPLES) await player.step((seconds) => player.game.step(seconds));
    collect();
    samples.push({ ...player.count(), heapMB: process.memoryUsage().heapUsed / 1e6 });
  }
  assert.ok(name !== 'platformer' || player.scenes > 20, 'The scene hardly changed.');
  checkFlat(`${name}, ${ticks} ticks`, samples, `${player.scenes} changes of scene`);
  player.game.destroy();
}

const server = await servePages(import.meta.dirname, ['index.html'], { publicDir: '../../assets/files' });
const browser = await launchFastBrowser(['--enable-precise-memory-info', '--js-flags=--expose-gc']);
try {
  for (const [name, frames] of Object.entries(FRAMES)) {
    const page = await browser.newPage();
    const problems: string[] = [];
    page.on('pageerror', ({ message }) => problems.push(message));
    page.on('console', (message) => /GPU stall|CONTEXT_LOST/.test(message.text()) || problems.push(message.text()));
    await page.goto(server.url);
    await page.evaluate((example) => soak.start(example), name);
    const samples: Counts[] = [];
    for (let i = 0; i < SAMPLES; i++) {
      // Losing the context frees everything, so long stretches go without.
      if (i === 2 || i === 4 || i === 6) await page.evaluate(() => soak.loseContext());
      samples.push(await page.evaluate((count) => soak.play(count), frames / SAMPLES));
    }
    assert.deepEqual(problems, []);
    checkFlat(`${name}, ${frames} drawn frames`, samples, 'resizes, and 3 lost contexts');
    await page.close();
  }
} finally {
  await browser.close();
  await server.close();
}
