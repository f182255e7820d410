import { checkWorld } from '../../src/ecs/check-world.ts';
import { defineComponent, type Component, type Inputs, type Values } from '../../src/ecs/component.ts';
import type { Entity, Row } from '../../src/ecs/entity.ts';
import { defineEvent } from '../../src/ecs/events.ts';
import { field, type Field, type NumberRange } from '../../src/ecs/field.ts';
import { defineOptions } from '../../src/ecs/options.ts';
import { defineResource } from '../../src/ecs/resource.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkNumber, checkObject, checkOptions, GloamError, show } from '../../src/errors.ts';
import { checkVec2, type Vec2 } from '../../src/math/geometry.ts';
import { Sound, type Voice } from '../../src/sound/sound.ts';
import { Transform } from '../transform/transform.ts';

const fields = {
  /** What is played. */
  sound: field.asset(Sound, 'a sound, such as a loaded .wav file'),
  /** Whether it plays. Switching it off holds its place. It turns false when a sound that does not loop ends. */
  playing: true,
  /** The group whose gain it takes, besides that of `'master'`. */
  group: 'effects',
  /** Its loudness: 1 is as recorded. */
  gain: field.number(1, { min: 0 }),
  /** Multiplies its speed, and so its pitch. */
  pitch: field.number(1, { min: 0.05, max: 16 }),
  /** Whether it repeats. */
  loop: false,
  /** From -1 on the left to 1 on the right. Position adds to it. */
  pan: field.number(0, { min: -1, max: 1 }),
  /** With a `Transform`, it is heard in full within this many pixels of the listener. */
  near: field.number(100, { min: 0 }),
  /** With a `Transform`, it has faded linearly to nothing at this distance. 0 is heard everywhere alike. */
  far: field.number(600, { min: 0 }),
  /** The seconds over which it rises from silence. */
  fadeIn: field.number(0, { min: 0 }),
  /** Once `stopSound` has set it, the seconds over which it falls to silence. */
  fadeOut: field.number(0, { min: 0 }),
  /** How far it has faded in, from 0 to 1. */
  level: field.number(0, { min: 0, max: 1 }),
  /** Seconds into the sound. */
  time: field.number(0, { min: 0 }),
  /** Despawn the entity when it ends. */
  despawnWhenDone: false,
  /** Where a group has more sounds than its `maxVoices`, those of a lower priority give way first. */
  priority: 0,
  /** Whether it has given way to a `maxVoices`, and so runs on unheard. Gloam sets it on every frame. */
  culled: false,
};

/** Plays a sound, in real time. If the entity has a `Transform`, it is heard from there. */
export const SoundSource: Component<typeof fields> = defineComponent('SoundSource', fields, {
  shrinkable: ['far'],
  hashed: { priority: 'unless-default', culled: 'unless-default' },
  endsByItself(world, entity) {
    if (world.components(entity).some((other) => other !== SoundSource && other !== Transform)) return false;
    const { sound, playing, loop, fadeOut, despawnWhenDone } = world.get(entity, SoundSource);
    return sound !== undefined && playing && despawnWhenDone && (!loop || fadeOut > 0) && world.enabled(entity);
  },
});

/** Where sounds are heard from. With none, that is the first camera. */
export const SoundListener = defineComponent('SoundListener', {}, { requires: [Transform] });

/** Sent when a sound starts, with how it is heard then. A headless game sends it too. */
export const SoundStarted = defineEvent<Voice & { readonly entity: Entity; readonly group: string }>('SoundStarted', {
  about: ({ entity }) => [entity],
});

/** Sent when a sound has played to its end or faded out. */
export const SoundDone = defineEvent<{ readonly entity: Entity }>('SoundDone', { about: ({ entity }) => [entity] });

/** A number that is absent until it is set. */
function optionalNumber(
  range: NumberRange & { readonly min: number },
): Field<number | undefined, number | undefined, false> {
  const { expected, parse } = field.number(range.min, range);
  return field.optional(expected, parse);
}

const groupFields = {
  /** Multiplies the loudness of its sounds. */
  gain: field.number(1, { min: 0 }),
  /** Whether its sounds hold their places. */
  paused: false,
  /** The most of its sounds that are heard at once. With `undefined`, all are. */
  maxVoices: optionalNumber({ min: 1, integer: true }),
  /** The frequency in hertz above which its sounds are muffled. With `undefined`, they are not. */
  lowpass: optionalNumber({ min: 10 }),
  /** The loudness of the echoes that are added to its sounds, from 0 to 1. With `undefined`, there are none. */
  reverb: optionalNumber({ min: 0, max: 1 }),
  /** The seconds that the echoes take to die away, from 0.1 to 10. With `undefined`, it is 2. */
  reverbTime: optionalNumber({ min: 0.1, max: 10 }),
};
const parseGroup = /* @__PURE__ */ defineOptions('A sound group', groupFields);

type Group = Pick<Values<typeof groupFields>, 'gain' | 'paused'> & Partial<Values<typeof groupFields>>;

/** What is not set is left out, so that a group hashes as it does in recordings from before it had that field. */
function checkGroup(inputs?: Inputs<typeof groupFields>): Group {
  return Object.fromEntries(Object.entries(parseGroup(inputs)).filter(([, value]) => value !== undefined)) as Group;
}

export const Mixer = {
  ...defineResource('Mixer', () => ({
    groups: new Map<string, Group>(),
    /** What is to be heard now. */
    voices: new Map<Entity, Voice>(),
    /** The voices that ran to their end on this frame, which the device may let ring out. */
    finished: new Set<Entity>(),
  })),
  // A voice outlasts its entity by less than a frame.
  assetsIn: () => undefined,
};

/** A group's gain, whether it is paused, and any cap and effects. `'master'` covers all. */
export function getSoundGroup(world: World, group: string): Group {
  checkWorld('getSoundGroup', world);
  return world.resource(Mixer).groups.get(group) ?? checkGroup();
}

/** Changes a group's gain, cap or effects, or pauses it. `undefined` takes a cap or an effect off. */
export function setSoundGroup(world: World, group: string, changes: Inputs<typeof groupFields>): void {
  checkWorld('setSoundGroup', world);
  world.resource(Mixer).groups.set(group, checkGroup({ ...getSoundGroup(world, group), ...changes }));
}

/** What `playSound` takes: the fields of a `SoundSource`, and a world point to hear it from. */
export type SoundOptions = Omit<Inputs<typeof fields>, 'sound'> & { readonly at?: Vec2 };

/** Plays a sound from an entity of its own, which is despawned when the sound ends. */
export function playSound(world: World, sound: Sound, options: SoundOptions = {}): Entity {
  checkWorld('playSound', world);
  if (!sound) throw new GloamError('invalid-argument', `playSound needs a sound, but got ${show(sound)}.`);
  const { at, ...values } = checkObject("A sound's options", options);
  const [x, y] = at ? checkVec2("A sound's place", at) : [];
  return world.spawn(SoundSource({ despawnWhenDone: true, ...values, sound }), ...(at ? [Transform({ x, y })] : []));
}

/** Ends a sound, after fading it out for some seconds. It does nothing if the entity is gone. */
export function stopSound(world: World, source: Entity | Row, options: { readonly fade?: number } = {}): void {
  checkWorld('stopSound', world);
  checkOptions('stopSound', options, ['fade']);
  const fadeOut = Math.max(checkNumber("A sound's fade", options.fade ?? 0, 0), Number.MIN_VALUE);
  if (world.alive(source)) world.set(source, SoundSource, { fadeOut });
}
