import { checkWorld } from '../../src/ecs/check-world.ts';
import { defineComponent, type Component, type Inputs } from '../../src/ecs/component.ts';
import type { Entity, Row } from '../../src/ecs/entity.ts';
import { defineEvent } from '../../src/ecs/events.ts';
import { field } from '../../src/ecs/field.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkNumber, GloamError, show, suggest } from '../../src/errors.ts';
import { ModelAsset } from '../../src/model/model-asset.ts';
import { lookFields } from '../draw/look.ts';
import { Transform } from '../transform/transform.ts';

const { visible, tint, alpha, layer, lit, material, castShadow, receiveShadow } = lookFields;

const ownFields = {
  /** What is drawn: a loaded glTF or GLB file, or a mesh from `createMesh`. */
  model: field.asset(ModelAsset, 'a model, such as a loaded .glb file'),
  /** Pixels for each of the model's units. */
  scale: field.number(1, { above: 0 }),
  /** Weights of morph targets by name, which take the place of the model's own and its clips'. See `setMorph`. */
  morphs: field.optional<Readonly<Record<string, number>>>('numbers by name, such as { smile: 1 }', (input) =>
    input?.constructor === Object && Object.values(input).every(Number.isFinite) ? { ...input } : undefined,
  ),
};

/** A 3D model at the entity, with z up. It always has depth. */
export const Model: Component<typeof ownFields & Omit<typeof lookFields, 'filtering' | 'depth'>> = defineComponent(
  'Model',
  { ...ownFields, visible, tint, alpha, layer, lit, material, castShadow, receiveShadow },
  { requires: [Transform], hashed: { morphs: 'unless-default' } },
);

export function modelOf(world: World, target: Entity | Row): ModelAsset {
  const { model } = world.get(target, Model);
  if (model) return model;
  throw new GloamError('invalid-state', `The Model of ${world.describe(target)} has no model. Set one first.`);
}

/** Sets the weight of a morph target, in all meshes of the model that have it. `undefined` gives it back to the clips. */
export function setMorph(world: World, target: Entity | Row, name: string, weight: number | undefined): void {
  checkWorld('setMorph', world);
  const model = modelOf(world, target);
  if (!model.morphs.includes(name))
    throw new GloamError('unknown-name', `Morph ${show(name)} is not in ${model.name}.${suggest(name, model.morphs)}`);
  const entries = Object.entries(world.get(target, Model).morphs ?? {}).filter(([other]) => other !== name);
  if (weight !== undefined) entries.push([name, checkNumber(`The weight of morph "${name}"`, weight)]);
  world.set(target, Model, { morphs: entries.length > 0 ? Object.fromEntries(entries) : undefined });
}

const fields = {
  /** The name of what is played. Use `playClip` to change it. */
  clip: '',
  /** Seconds into the clip. */
  time: field.number(0, { min: 0 }),
  /** Multiplies its speed. */
  rate: field.number(1, { min: 0 }),
  /** Whether it repeats. If not, it holds its last pose. */
  loop: true,
  /** Whether time advances. It turns false when a clip that does not loop ends. */
  playing: true,
  /** The seconds that it takes to fade in from the last clip. */
  fade: field.number(0, { min: 0 }),
  /** The clip that is fading out, which goes on playing meanwhile. */
  lastClip: '',
  /** Seconds into that clip. */
  lastTime: 0,
  /** Whether that clip repeats. */
  lastLoop: true,
  /** Seconds since the fade began. */
  fadeTime: 0,
  /** `'frame'` follows the screen. On `'tick'`, a clip ends on the same tick at any frame rate. */
  clock: field.enum(['frame', 'tick']),
};

/** Plays a clip of the entity's model. */
export const ModelAnimation = defineComponent('ModelAnimation', fields, {
  requires: [Model],
  hashed: { clock: 'unless-default' },
});

/** Sent once when a clip that does not loop ends. */
export const ClipDone = defineEvent<{ readonly entity: Entity; readonly clip: string }>('ClipDone', {
  about: ({ entity }) => [entity],
});

/** Plays a clip from its start, cross-fading over `fade` seconds. If it is playing already, it carries on. */
export function playClip(
  world: World,
  target: Entity | Row,
  clip: string,
  options: Pick<Inputs<typeof fields>, 'fade' | 'loop' | 'rate' | 'time' | 'clock'> = {},
): void {
  checkWorld('playClip', world);
  modelOf(world, target).clip(clip);
  const last = world.has(target, ModelAnimation) ? world.get(target, ModelAnimation) : undefined;
  if (last?.clip === clip && last.playing) world.set(target, ModelAnimation, { ...options, fade: last.fade });
  else startClip(world, target, { ...options, clip });
}

/** Starts a clip, even one that is playing. The entity stays on its clock unless another is given. */
export function startClip(world: World, target: Entity | Row, values: Inputs<typeof fields>): void {
  const last = world.has(target, ModelAnimation) ? world.get(target, ModelAnimation) : undefined;
  const fading = { lastClip: last?.clip, lastTime: last?.time, lastLoop: last?.loop };
  world.add(target, ModelAnimation({ ...values, ...fading, clock: values.clock ?? last?.clock }));
}
