import { BLEND_MODES } from '../draw/quad.ts';
import type { Inputs, Values } from '../ecs/component.ts';
import { field, type Field } from '../ecs/field.ts';
import { defineOptions } from '../ecs/options.ts';
import { checkOptions, GloamError, messageOf, show } from '../errors.ts';
import { Animation } from '../flipbook/animation.ts';
import { Frame } from '../image/frame.ts';
import { packRgb, parseColor, toByte, type Color, type ColorInput } from '../math/color.ts';
import { lerp, parseVec3, type Vec2, type Vec2Input, type Vec3, type Vec3Input } from '../math/geometry.ts';

/** A fixed number, or a range from which each particle gets a random one. */
export type Spread = number | readonly [min: number, max: number];

/** Something that changes particles' velocities. Centres are measured from the entity. */
export type Modifier =
  | { readonly type: 'acceleration'; readonly by: Vec2 | Vec3 }
  /** Speed is multiplied by e^(-`strength`) each second. */
  | { readonly type: 'drag'; readonly strength: number }
  /** Pixels per second squared away from the centre, or counter-clockwise around it. */
  | { readonly type: 'radial' | 'vortex'; readonly strength: number; readonly center?: Vec2; readonly reach?: number };

/** The numbers in one particle, which `fields/particle.ts` names. */
export const PARTICLE_SIZE = 11;

/** Curves over a particle's life are worked out in advance, as tables of this many steps. */
export const LIFE_STEPS = 256;

const isList = <T>(input: unknown, test: (item: T) => unknown): input is T[] =>
  Array.isArray(input) && input.every(test);

const spread = (initial: Spread, least = -Infinity): Field<Vec2, Spread, false> =>
  field.custom<Vec2, Spread>(
    initial,
    `a number or [min, max]${least > -Infinity ? `, of at least ${least}` : ''}`,
    (input) => {
      const range = typeof input === 'number' ? [input, input] : input;
      return isList(range, Number.isFinite) && range.length === 2 && Math.min(...range) >= least
        ? [range[0], range[1]]
        : undefined;
    },
  );

const curve = (initial: number): Field<readonly number[], readonly number[], false> =>
  field.custom<readonly number[]>([initial], 'a list of numbers', (input) =>
    isList(input, Number.isFinite) && input.length > 0 ? [...input] : undefined,
  );

function isModifier(input: Modifier): boolean {
  if (input?.type === 'acceleration') return parseVec3(input.by) !== undefined;
  if (input?.type === 'drag') return input.strength >= 0;
  if (input?.type !== 'radial' && input?.type !== 'vortex') return false;
  return (
    Number.isFinite(input.strength) &&
    (input.center === undefined || parseVec3(input.center) !== undefined) &&
    (input.reach ?? 1) > 0
  );
}

const modifiers = field.custom<readonly Modifier[]>(
  [],
  `a list such as [{ type: 'acceleration', by: [0, -200] }, { type: 'drag', strength: 2 }]`,
  (input) => (isList(input, isModifier) ? input.map((modifier) => ({ ...modifier })) : undefined),
);

const effectField: Field<ParticleEffect | undefined, ParticleEffect | undefined, false> = field.optional(
  'an effect from createEffect',
  (input: ParticleEffect): ParticleEffect | undefined => (input instanceof ParticleEffect ? input : undefined),
);

const fields = {
  /** The picture that each particle shows. If the emitter has no picture and no animation, it is a white pixel. */
  image: field.asset(Frame, 'a picture, such as atlas.frame(name)'),
  /** An animation that each particle plays. One that plays once is stretched to last the particle's whole life. */
  animation: field.asset(Animation, 'an animation, such as atlas.animation(name)'),
  /** The area in which particles start. `width`, `height` and `depth` give the size of any shape but a point. */
  shape: field.enum(['point', 'box', 'ellipse', 'ring']),
  width: field.number(0, { min: 0 }),
  height: field.number(0, { min: 0 }),
  depth: field.number(0, { min: 0 }),
  /** Where the shape is, from the entity. */
  offset: field.custom<Vec3, Vec2Input | Vec3Input>([0, 0], '[x, y] or [x, y, z]', parseVec3),
  /** How many particles it emits in a second. */
  rate: field.number(0, { min: 0 }),
  /** Groups of particles that are emitted all at once, each `time` seconds after the emitter starts. */
  bursts: field.custom<readonly { readonly time?: number; readonly count: number }[]>(
    [],
    'a list of { time, count }',
    (input) =>
      isList<{ time?: number; count: number }>(input, (one) => Number.isInteger(one?.count) && (one.time ?? 0) >= 0)
        ? input.map((one) => ({ ...one }))
        : undefined,
  ),
  /** How many seconds it emits for. 0 means that it never stops. */
  duration: field.number(0, { min: 0 }),
  /** Whether it starts again after `duration`. */
  loop: false,
  /** The most that are alive at once. */
  max: field.number(10_000, { min: 1, max: 2 ** 22, integer: true }),
  /** Whether particles stay where they were emitted, or move with the entity. */
  space: field.enum(['world', 'local']),
  /** How many seconds each particle lives. */
  life: spread(1, 1e-3),
  /** Each particle's starting speed, in pixels a second. */
  speed: spread(0),
  /**
   * Which way each particle sets off, in radians from the entity's x axis. With `outward`, the angle is measured from
   * the direction that leads away from the shape's middle.
   */
  direction: spread([0, 2 * Math.PI]),
  outward: false,
  /** Each particle's starting speed along z, in pixels a second. */
  rise: spread(0),
  /** Multiplies the picture's size. */
  size: spread(1, 0),
  /** Each particle's starting angle, in radians. With `aligned`, it is added to the direction of travel. */
  rotation: spread(0),
  aligned: false,
  /** How fast each particle turns, in radians a second. */
  spin: spread(0),
  /**
   * Each of the lists that end in `OverLife` is spread evenly over a particle's life. Those for speed and size multiply
   * the particle's own value, and the one for rotation is added to it.
   */
  speedOverLife: curve(1),
  sizeOverLife: curve(1),
  rotationOverLife: curve(0),
  alphaOverLife: curve(1),
  colorOverLife: field.custom<readonly Color[], readonly ColorInput[]>(['#fff'], 'a list of colours', (input) =>
    isList(input, parseColor) && input.length > 0 ? input.map((one) => parseColor(one) as Color) : undefined,
  ),
  blend: field.enum(BLEND_MODES),
  /** Whether light and fog affect it. */
  lit: true,
  /** What acts on this emitter alone. */
  modifiers,
  /** What a particle does when it meets the level, if its entity has a `ParticleCollider`. */
  onHit: field.enum(['bounce', 'die', 'pass']),
  /** The share of its speed toward a surface that it bounces back with. */
  restitution: field.number(0.5, { min: 0, max: 1 }),
  /** How much a surface slows it along the way. At 0 it slides for ever. */
  friction: field.number(0.3, { min: 0 }),
  /** An effect that plays where each particle dies. After a hit, that effect's y axis points away from the surface. */
  onDeath: effectField,
};
const checkEmitter = /* @__PURE__ */ defineOptions('emitter', fields);
const checkShared = /* @__PURE__ */ defineOptions('effect', { modifiers });

/** One source of particles in an effect. */
export type EmitterOptions = Inputs<typeof fields>;

/** An emitter's checked options, with its curves worked out. */
export type Emitter = Values<typeof fields> & {
  readonly speeds: Float32Array;
  readonly sizes: Float32Array;
  readonly turns: Float32Array;
  /** Red, green, blue and alpha bytes. */
  readonly colors: Int32Array;
};

/** What `createEffect` takes. */
export interface EffectOptions {
  /** The sources of particles. Later ones draw in front of earlier ones. */
  readonly emitters: readonly EmitterOptions[];
  /** Forces that act on the particles of all the emitters. */
  readonly modifiers?: readonly Modifier[];
}

/** Some emitters that play together. Any number of entities can share one. */
export class ParticleEffect {
  /** @internal */
  readonly emitters: readonly Emitter[];
  /** @internal Those, each followed by the ones that its particles start when they die. */
  readonly allEmitters: readonly Emitter[];

  /** @internal */
  constructor(options: EffectOptions) {
    checkOptions('An effect', options, ['emitters', 'modifiers']);
    if (!Array.isArray(options.emitters))
      throw new GloamError(
        'invalid-argument',
        `An effect needs a list of emitters, but got ${show(options.emitters)}.`,
      );
    const shared = checkShared({ modifiers: options.modifiers }).modifiers;
    this.emitters = options.emitters.map((given, index) => {
      try {
        return bake(checkEmitter(given), shared);
      } catch (cause) {
        throw new GloamError((cause as GloamError).code, `Emitter ${index}: ${messageOf(cause)}`, { cause });
      }
    });
    this.allEmitters = this.emitters.flatMap((emitter) => [emitter, ...(emitter.onDeath?.allEmitters ?? [])]);
  }

  /** @internal */
  get gloamCopy(): unknown {
    return GloamError;
  }
}

/** Makes a particle effect, for the `Particles` component. */
export function createEffect(options: EffectOptions): ParticleEffect {
  return new ParticleEffect(options);
}

export function isEndless({ loop, rate, duration }: Pick<Emitter, 'loop' | 'rate' | 'duration'>): boolean {
  return loop || (rate > 0 && duration === 0);
}

function bake(emitter: Values<typeof fields>, shared: readonly Modifier[]): Emitter {
  if (emitter.loop && emitter.duration === 0) throw new GloamError('invalid-field', 'to loop, it needs a duration.');
  if (emitter.onDeath?.emitters.some(isEndless))
    throw new GloamError(
      'invalid-field',
      'its onDeath effect never ends. Give that bursts, or a duration and no loop.',
    );
  const sampled = (keys: readonly number[]): Float32Array =>
    Float32Array.from({ length: LIFE_STEPS + 1 }, (_, step) => {
      const at = (step / LIFE_STEPS) * (keys.length - 1);
      return lerp(keys[Math.floor(at)], keys[Math.ceil(at)], at % 1);
    });
  const [r, g, b, a] = (['r', 'g', 'b', 'a'] as const).map((channel) =>
    sampled(emitter.colorOverLife.map((color) => color[channel])),
  );
  return {
    ...emitter,
    modifiers: [...emitter.modifiers, ...shared],
    speeds: sampled(emitter.speedOverLife),
    sizes: sampled(emitter.sizeOverLife),
    turns: sampled(emitter.rotationOverLife),
    colors: Int32Array.from(
      sampled(emitter.alphaOverLife),
      (alpha, i) => packRgb({ r: r[i], g: g[i], b: b[i], a: 1 }) | (toByte(alpha * a[i]) << 24),
    ),
  };
}
