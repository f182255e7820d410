import { checkWorld } from '../../src/ecs/check-world.ts';
import { defineComponent, type Component } from '../../src/ecs/component.ts';
import type { Entity, Row } from '../../src/ecs/entity.ts';
import { defineEvent } from '../../src/ecs/events.ts';
import { field } from '../../src/ecs/field.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkNumber, checkOptions, GloamError } from '../../src/errors.ts';
import type { SavedTrack } from '../../src/spine/saved-tracks.ts';
import { SpineSkeleton, type Rig, type SpinePlayOptions } from '../../src/spine/skeleton.ts';
import { PixiContainer, type Container } from '../pixi/pixi-container.ts';

const fields = {
  /** What is shown. Changing it starts afresh. */
  skeleton: field.managed(field.asset(SpineSkeleton, 'a Spine skeleton, such as assets.load(path, SpineSkeleton)')),
  /** The skins that it wears, the later over the earlier. */
  skins: field.managed(
    field.custom<readonly string[]>([], 'a list of names', (input) =>
      Array.isArray(input) && input.every((name) => typeof name === 'string') ? [...input] : undefined,
    ),
  ),
  /** Multiplies the speed of all its tracks. */
  rate: field.number(1, { min: 0 }),
  /** `'frame'` is as smooth as the screen. On `'tick'`, its events come on the same tick at any frame rate. */
  clock: field.enum(['frame', 'tick']),
};

export const Rigs = defineLocal(
  'Rigs',
  () => new Map<Entity, { skeleton: SpineSkeleton; skins: readonly string[]; rig: Rig }>(),
);

/** The tracks that the last load brought, for the rigs that are built after it. */
export const LoadedTracks = defineLocal('LoadedTracks', () => new Map<Entity, readonly SavedTrack[]>());

/** The containers that belong to rigs. A save leaves them out, since a load builds new ones. */
export const rigContainers = new WeakSet<object>();

/** A Spine skeleton at the entity. Its `PixiContainer` has its layer, tint and other looks. */
export const Spine: Component<typeof fields> = defineComponent('Spine', fields, {
  requires: [PixiContainer],
  hashed: { clock: 'unless-default' },
  validate(world, entity, changes) {
    const { skeleton, skins } = {
      ...(entity !== undefined && world.has(entity, Spine) ? world.get(entity, Spine) : {}),
      ...changes,
    };
    for (const skin of skins ?? []) skeleton?.check('skins', skin);
  },
  onAdd: buildRig,
  onSet: buildRig,
  onRestore(world, entity) {
    buildRig(world, entity);
    const tracks = world.resource(LoadedTracks).get(entity);
    if (tracks) world.resource(Rigs).get(entity)?.rig.restoreTracks(tracks);
  },
  onRemove: freeRig,
});

/** Sent for each event key that an animation passes. */
export const SpineEvent = defineEvent<{
  readonly entity: Entity;
  readonly animation: string;
  readonly name: string;
  readonly int: number;
  readonly float: number;
  readonly string: string;
}>('SpineEvent', { about: ({ entity }) => [entity] });

/** Sent when an animation that does not loop ends. */
export const SpineDone = defineEvent<{ readonly entity: Entity; readonly animation: string; readonly track: number }>(
  'SpineDone',
  {
    about: ({ entity }) => [entity],
  },
);

export function buildRig(world: World, entity: Entity): void {
  const { skeleton, skins } = world.get(entity, Spine);
  const rigs = world.resource(Rigs);
  if (rigs.get(entity)?.skeleton !== skeleton) freeRig(world, entity);
  if (!skeleton) return;
  const last = rigs.get(entity);
  const rig = last?.rig ?? skeleton.createRig();
  if (last?.skins !== skins) rig.setSkins(skins);
  rigs.set(entity, { skeleton, skins, rig });
  rigContainers.add(Object(rig.container));
  world.set(entity, PixiContainer, { container: rig.container as Container });
}

function freeRig(world: World, entity: Entity): void {
  world.resource(Rigs).get(entity)?.rig.destroy();
  world.resource(Rigs).delete(entity);
}

export function rigOf(
  world: World,
  target: Entity | Row,
  { track = 0, mix = 0 }: SpinePlayOptions = {},
): { skeleton: SpineSkeleton; rig: Rig } {
  const entity = world.entity(world.rowWith(target, Spine));
  // Another component's add hook may run before that of the Spine which it was spawned with.
  if (!world.resource(Rigs).has(entity)) buildRig(world, entity);
  const found = world.resource(Rigs).get(entity);
  if (!found)
    throw new GloamError('invalid-state', `The Spine of ${world.describe(target)} has no skeleton. Set one first.`);
  if (!Number.isInteger(track) || track < 0 || track > 255)
    throw new GloamError('invalid-argument', `A track must be a whole number from 0 to 255, but is ${track}.`);
  checkNumber('A mix', mix, 0);
  return found;
}

/** Plays an animation on a track. If it is playing there already, it carries on. */
export function playSpine(world: World, target: Entity | Row, animation: string, options: SpinePlayOptions = {}): void {
  checkWorld('playSpine', world);
  checkOptions('playSpine', options, ['track', 'loop', 'mix', 'queue']);
  const { skeleton, rig } = rigOf(world, target, options);
  skeleton.check('animations', animation);
  rig.play(animation, options);
}

/** Mixes a track out. */
export function stopSpine(
  world: World,
  target: Entity | Row,
  options: Pick<SpinePlayOptions, 'track' | 'mix'> = {},
): void {
  checkWorld('stopSpine', world);
  checkOptions('stopSpine', options, ['track', 'mix']);
  rigOf(world, target, options).rig.stop(options.track ?? 0, options.mix ?? 0);
}
