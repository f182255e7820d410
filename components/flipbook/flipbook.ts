import { checkWorld } from '../../src/ecs/check-world.ts';
import { defineComponent, type Component, type Inputs } from '../../src/ecs/component.ts';
import { rowOf, type Entity, type Row } from '../../src/ecs/entity.ts';
import { defineEvent } from '../../src/ecs/events.ts';
import { field } from '../../src/ecs/field.ts';
import type { World } from '../../src/ecs/world.ts';
import { GloamError, show } from '../../src/errors.ts';
import { Animation, PLAYBACKS, stepAt } from '../../src/flipbook/animation.ts';
import { atlasOf } from '../../src/image/atlas.ts';
import { Frame } from '../../src/image/frame.ts';
import { setAnimated } from '../sprite/internal/animated-sprites.ts';
import { Sprite } from '../sprite/sprite.ts';

const fields = {
  /** What is played. Use `play` to start another from its beginning. */
  animation: field.asset(Animation, 'an animation, such as atlas.animation(name)'),
  /** How the animation runs, such as once or in a loop. `'inherit'` uses the animation's own setting. */
  playback: field.enum(['inherit', ...PLAYBACKS]),
  /** Multiplies the animation's speed. */
  rate: field.number(1, { min: 0 }),
  /** Progress through one cycle, from 0 to 1. */
  cursor: field.number(0, { min: 0, max: 1 }),
  /** Whether the cursor advances. It turns false when a `once` playback ends. */
  playing: true,
  /** Despawn the entity when a `once` playback ends. */
  despawnWhenDone: false,
  /**
   * `'frame'` follows the screen. `'tick'` is for what the rules depend on: its events come on the same tick at any frame
   * rate. `'real'` goes on through a pause, as in a menu.
   */
  clock: field.enum(['frame', 'tick', 'real']),
};

/** Animates the entity's sprite. */
export const Flipbook: Component<typeof fields> = defineComponent('Flipbook', fields, {
  requires: [Sprite],
  watched: ['animation', 'playback', 'rate', 'playing', 'clock'],
  hashed: { clock: 'unless-default' },
  onAdd(world, entity) {
    setAnimated(world, entity, true);
    showFrame(world, entity);
  },
  onSet: showFrame,
  onRestore: (world, entity) => setAnimated(world, entity, true),
  onRemove: (world, entity) => setAnimated(world, entity, false),
});

/** Sent once when a `once` playback ends, and never for a loop. */
export const FlipbookDone = defineEvent<{ readonly entity: Entity; readonly animation: Animation }>('FlipbookDone', {
  about: ({ entity }) => [entity],
});

/** Sent each time that playback reaches a frame named in its animation's `events`, even if a slow frame skips it. */
export const FlipbookEvent = defineEvent<{
  readonly entity: Entity;
  readonly animation: Animation;
  readonly name: string;
  readonly frame: number;
}>('FlipbookEvent', { about: ({ entity }) => [entity] });

function showFrame(world: World, entity: Entity): void {
  const { animation, playback, cursor } = world.get(entity, Flipbook);
  if (!animation) return;
  const timeline = animation.timeline(playback);
  const image = timeline.pictures[stepAt(timeline, cursor)];
  // `play` may be called on every tick, and must not cost the sprite its kept look.
  if (world.ownColumns(Sprite).image[rowOf(entity)] !== image)
    world.registry.store(Sprite).write(rowOf(entity), { image });
}

/**
 * Plays an animation from its start, adding a `Flipbook` if need be. If it is playing already it carries on,
 * so this can be called on every tick; pass `{ cursor: 0 }` to restart it. A name is looked up in the atlas that the
 * sprite's picture is from. The flipbook stays on its clock unless another is given.
 */
export function play(
  world: World,
  target: Entity | Row,
  animation: Animation | string,
  options: Pick<Inputs<typeof fields>, 'playback' | 'rate' | 'cursor' | 'despawnWhenDone' | 'clock'> = {},
): void {
  checkWorld('play', world);
  const row = world.row(target);
  if (typeof animation === 'string') animation = animationNamed(world, row, animation);
  const columns = world.ownColumns(Flipbook);
  if (!world.has(row, Flipbook)) world.add(row, Flipbook({ animation, ...options }));
  else if (columns.animation[row] === animation && columns.playing[row]) world.set(row, Flipbook, options);
  else world.add(row, Flipbook({ animation, ...options, clock: options?.clock ?? columns.clock[row] }));
}

/** The picture of another of the entity's components, such as a `GuiImage`. */
function otherPicture(world: World, row: Row): Frame | undefined {
  const images = world.components(row).map((component) => world.get(row, component as Component).image as unknown);
  return images.find((image) => image instanceof Frame);
}

export function animationNamed(world: World, row: Row, name: string): Animation {
  const image = (world.has(row, Sprite) ? world.ownColumns(Sprite).image[row] : undefined) ?? otherPicture(world, row);
  const atlas = image && atlasOf(image);
  if (atlas) return atlas.animation(name);
  const cause = image ? `its picture, ${show(image.name)}, is from no atlas` : 'it has no Sprite with a picture';
  throw new GloamError(
    'invalid-argument',
    `Cannot play ${show(name)} by name on ${world.describe(row)}: ${cause}. Give it a frame of the atlas first, or pass atlas.animation(name).`,
  );
}
