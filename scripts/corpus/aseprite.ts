import { createBareGame, type AsepriteSprite } from 'gloam';
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { pixelsOf } from '../../cli/pipeline/pack-sprites.ts';
import { filesIn, type Check } from './jobs.ts';

/** Each frame must equal Aseprite's own export: `NAME.png` for the first, or `NAME_01.png` and so on. */
export async function checkAseprite(corpus: string, check: Check): Promise<void> {
  for (const file of filesIn(corpus).filter((path) => /\.(ase|aseprite)$/.test(path))) {
    await check(file, async () => {
      const sprite = (await createBareGame({ assets: corpus }).assets.load(file)) as AsepriteSprite;
      const stem = join(corpus, file.replace(/\.\w+$/, ''));
      const { frames } = sprite.animation('all');
      const pairs = [
        ...[sprite.image, frames[0]].map((frame) => ({ frame, path: `${stem}.png` })),
        ...frames.map((frame, index) => ({ frame, path: `${stem}_${String(index + 1).padStart(2, '0')}.png` })),
      ].filter(({ path }) => existsSync(path));
      for (const { frame, path } of pairs) {
        const [ours, theirs] = [pixelsOf(frame), PNG.sync.read(readFileSync(path))];
        assert.equal(
          `${ours.width} x ${ours.height}`,
          `${theirs.width} x ${theirs.height}`,
          `${path} has another size`,
        );
        for (let at = 0; at < ours.data.length; at += 4) {
          // The colour of a transparent pixel does not show.
          const isClear = ours.data[at + 3] === 0 && theirs.data[at + 3] === 0;
          assert.ok(
            isClear || ours.data.readUInt32LE(at) === theirs.data.readUInt32LE(at),
            `pixel ${at / 4} of ${path} differs`,
          );
        }
      }
      return `${frames.length} frames, and ${new Set(pairs.map(({ path }) => path)).size} exports are equal`;
    });
  }
}
