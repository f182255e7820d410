import { defineComponent, type Component } from '../../src/ecs/component.ts';
import { rowOf, type Entity } from '../../src/ecs/entity.ts';
import { field } from '../../src/ecs/field.ts';
import type { World } from '../../src/ecs/world.ts';
import { outlineTexels, writeFlash, writeOutline } from '../../src/sprite/effects.ts';
import { SpriteEffects, type EffectsReader } from './internal/effects-reader.ts';
import { Sprite } from './sprite.ts';

const { managed } = field;

const flashFields = {
  /** What the sprite turns into. Its own shape and opacity stay. */
  color: managed(field.color('#fff')),
  /** From 0, for the sprite as it is, to 1, for the solid colour. */
  amount: managed(field.number(1, { min: 0, max: 1 })),
};

const outlineFields = {
  /** Light and the sprite's tint leave it as it is. */
  color: managed(field.color('#fff')),
  /** In the picture's own pixels, so it scales with the sprite. In pixel art, 1.5 also fills the corners. */
  width: managed(field.number(1, { min: 0, max: 8 })),
};

const options = {
  requires: [Sprite],
  onAdd: noteChange,
  onSet: noteChange,
  onRestore: noteChange,
  onRemove: noteChange,
};

/** Covers the entity's sprite in a solid colour, whatever its tint and the light, as when it is hit. */
export const SpriteFlash: Component<typeof flashFields> = defineComponent('SpriteFlash', flashFields, options);

/** Draws a line around the opaque pixels of the entity's sprite. */
export const SpriteOutline: Component<typeof outlineFields> = defineComponent('SpriteOutline', outlineFields, options);

function noteChange(world: World, entity: Entity): void {
  const effects = world.resource(SpriteEffects);
  effects.reader ??= readerOf(world);
  world.registry.store(Sprite).watch.listener?.touch(rowOf(entity));
  if (world.has(entity, SpriteOutline)) effects.onOutline?.(entity);
}

function readerOf(world: World): EffectsReader {
  const flashes = world.ownColumns(SpriteFlash);
  const outlines = world.ownColumns(SpriteOutline);
  return {
    has: (row) =>
      (world.has(row, SpriteFlash) && flashes.amount[row] > 0) ||
      (world.has(row, SpriteOutline) && outlines.width[row] > 0),
    write(row, frame, extras) {
      if (world.has(row, SpriteFlash)) writeFlash(extras, flashes.color[row], flashes.amount[row]);
      if (world.has(row, SpriteOutline)) writeOutline(extras, outlines.color[row], outlines.width[row], frame);
    },
    outlineTexelsOf: (row, frame) => (world.has(row, SpriteOutline) ? outlineTexels(outlines.width[row], frame) : 0),
  };
}
