import { FrameDrawing } from '../../components/draw/screen.ts';
import { AnimatedSprites, isAnimated } from '../../components/sprite/internal/animated-sprites.ts';
import { PlainSprites } from '../../components/sprite/internal/plain-sprites.ts';
import { SpritePacker } from '../../components/sprite/internal/sprite-packer.ts';
import { Sprite } from '../../components/sprite/sprite.ts';
import { StaticIndex } from '../../components/transform/internal/static-index.ts';
import { Transform } from '../../components/transform/transform.ts';
import type { DrawList } from '../../src/draw/draw-list.ts';
import type { Row } from '../../src/ecs/entity.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { World } from '../../src/ecs/world.ts';

const Packer = defineLocal('SpritePacker', (world) => new SpritePacker(world));

/** By the index of the list that each fills, which is the same list on every frame. */
const PlainPackers = defineLocal('PlainPackers', (world) => {
  const packers: PlainSprites[] = [];
  world.registry.store(Sprite).watch.listener = world.registry.store(Transform).watch.listener = {
    touch(row) {
      for (let i = 0; i < packers.length; i++) packers[i].touch(row);
    },
    touchField(name, rows, count) {
      for (const packer of packers) {
        if (name === 'image') packer.touchImages(rows, count);
        else for (let i = 0; i < count; i++) packer.touch(rows[i] as Row);
      }
    },
  };
  return packers;
});

const StaticSprites = defineLocal('StaticSprites', (world) => {
  const { image, parallaxX, parallaxY } = world.ownColumns(Sprite);
  const index = new StaticIndex(world, Sprite, (row) => {
    const frame = image[row];
    if (!frame || parallaxX[row] !== 1 || parallaxY[row] !== 1 || isAnimated(world, row)) return Infinity;
    const { left, bottom, right, top } = world.resource(Packer).measure(row, frame, { x: 0, y: 0 });
    // `PlainSprites` culls a turned sprite by this sum, and snapping may move it by a pixel.
    return Math.max(Math.abs(left), Math.abs(right)) + Math.max(Math.abs(bottom), Math.abs(top)) + 1;
  });
  world.resource(AnimatedSprites).onChange = index.mark;
  return index;
});

/** Packs the sprites that touch each view into its draw list. */
export const drawSprites = defineSystem({
  name: 'draw-sprites',
  phase: 'draw',
  run(world) {
    const { lists } = world.resource(FrameDrawing);
    const packers = world.resource(PlainPackers);
    for (let i = 0; i < lists.length; i++) {
      const list = lists[i];
      const rows = world.resource(StaticSprites).rowsFor(list);
      packers[i] ??= new PlainSprites(world, list, world.resource(Packer));
      if (!list.view.isFlat || list.snaps) packAny(world, list, rows);
      else {
        world.registry.store(Sprite).watch.scan(rows);
        world.registry.store(Transform).watch.scan(rows);
        packers[i].pack(rows);
      }
    }
  },
});

function packAny(world: World, list: DrawList, rows: readonly Row[]): void {
  const packer = world.resource(Packer);
  const { image } = world.ownColumns(Sprite);
  for (let i = 0; i < rows.length; i++) {
    const frame = image[rows[i]];
    if (frame !== undefined) packer.add(list, rows[i], frame);
  }
}
