import type { DrawList } from '../../../src/draw/draw-list.ts';
import type { Row } from '../../../src/ecs/entity.ts';
import { defineLocal } from '../../../src/ecs/resource.ts';
import type { World } from '../../../src/ecs/world.ts';
import { outlineReach } from '../../../src/sprite/effects.ts';
import { radiusOf } from '../../../src/sprite/style.ts';
import { StaticIndex } from '../../transform/internal/static-index.ts';
import { Sprite } from '../sprite.ts';
import { AnimatedSprites, isAnimated } from './animated-sprites.ts';
import { SpriteEffects } from './effects-reader.ts';
import { SpriteMeasure } from './sprite-measure.ts';

const ORIGIN = { x: 0, y: 0 };

const StaticSprites = defineLocal('StaticSprites', (world) => {
  const sprites = world.ownColumns(Sprite);
  const effects = world.resource(SpriteEffects);
  const measure = new SpriteMeasure(world);
  const index = new StaticIndex(world, Sprite, (row) => {
    const { image, parallaxX, parallaxY } = sprites;
    const frame = image[row];
    if (!frame || parallaxX[row] !== 1 || parallaxY[row] !== 1 || isAnimated(world, row)) return Infinity;
    const quad = measure.measure(row, frame, ORIGIN);
    const outline = effects.reader?.outlineTexelsOf(row, frame) ?? 0;
    const scale = Math.max(Math.abs(measure.pose.scaleX), Math.abs(measure.pose.scaleY));
    // Snapping may move it by a pixel.
    return radiusOf(quad) + outlineReach(outline, quad, frame, scale) * Math.SQRT2 + 1;
  });
  effects.onOutline = world.resource(AnimatedSprites).onChange = index.mark;
  return index;
});

/** The enabled sprites that a list may show, in row order. */
export function spriteRowsFor(world: World, list: DrawList): readonly Row[] {
  return world.resource(StaticSprites).rowsFor(list);
}
