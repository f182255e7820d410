import { inheritedColor } from '../../components/draw/inherited-color.ts';
import { lookFlags, writeStance } from '../../components/draw/look.ts';
import { FrameDrawing } from '../../components/draw/screen.ts';
import { paintOf } from '../../components/material/material-constants.ts';
import { Particles, Swarms } from '../../components/particle/particles.ts';
import { drawnPose } from '../../components/transform/transform.ts';
import type { DrawList } from '../../src/draw/draw-list.ts';
import * as Link from '../../src/draw/fields/link.ts';
import * as Pivot from '../../src/draw/fields/pivot.ts';
import type { QuadList } from '../../src/draw/quad-list.ts';
import { blendFlags, EXTRA_WORDS, LINK_WORDS, PIVOT_WORDS, Y_SORT } from '../../src/draw/quad.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import { stepAt } from '../../src/flipbook/animation.ts';
import { createImage, type Frame } from '../../src/image/frame.ts';
import { grown } from '../../src/math/buffers.ts';
import type { Color } from '../../src/math/color.ts';
import { createPose, poseMatrix3d, type Pose } from '../../src/math/pose.ts';
import { LIFE_STEPS, PARTICLE_SIZE } from '../../src/particle/effect.ts';
import * as Particle from '../../src/particle/fields/particle.ts';
import { handednessOf } from '../../src/particle/placement.ts';
import type { Swarm } from '../../src/particle/swarm.ts';

const Dot = defineLocal('ParticleDot', () => createImage(1, 1, undefined, 'particle'));
const ORIGIN = Object.freeze(createPose());

const STEP_COUNT = LIFE_STEPS + 1;

/**
 * Particles of a swarm share a look if they have one key: their picture's index times `STEP_COUNT`, plus their step of
 * life. That is doubled, and 1 is added for one that is mirrored.
 */
const Keys = defineLocal('ParticleKeys', () => ({
  /** Per step of life: the last key that was seen, and its look. */
  keyAtStep: new Int32Array(STEP_COUNT),
  lookAtStep: new Int32Array(STEP_COUNT),
  /** The key of each look that is to be added. */
  wanted: new Int32Array(0),
}));

/** What all particles of a swarm share. */
interface Style {
  readonly image: Frame;
  readonly pose: Pose;
  readonly colors: Int32Array;
  readonly sizes: Float32Array;
  readonly flags: number;
  readonly extras: Float32Array | undefined;
}

/** Packs particles among the sprites of each view. */
export const drawParticles = defineSystem({
  name: 'draw-particles',
  phase: 'draw',
  run(world) {
    for (const row of world.query(Particles).rows) {
      const values = world.get(row, Particles);
      const { visible, tint, alpha, layer, lit, filtering, ySort, billboard, normal, castShadow } = values;
      const paint = paintOf(world, row, 'particle', values);
      const pose = drawnPose(world, row);
      const stance = new Float32Array(EXTRA_WORDS);
      const extras = writeStance(stance, pose, billboard, normal) ? stance : undefined;
      for (const swarm of visible ? (world.resource(Swarms).get(world.entity(row))?.swarms ?? []) : []) {
        const { emitter } = swarm;
        if (swarm.count === 0) continue;
        const style = {
          image: emitter.image ?? world.resource(Dot),
          pose,
          colors: tinted(emitter.colors, inheritedColor(world, row, tint), alpha),
          sizes: emitter.sizes,
          flags:
            lookFlags(world, layer, lit && emitter.lit, filtering) | blendFlags(emitter.blend) | (ySort ? Y_SORT : 0),
          extras,
        };
        for (const list of world.resource(FrameDrawing).lists) {
          list.quads.paint = paint;
          if (!list.isSeen && !castShadow) continue;
          if (isPlain(swarm) && list.view.isFlat) packPlain(list, swarm, style);
          else pack(list, swarm, style, world.resource(Keys));
        }
      }
    }
  },
});

function tinted(colors: Int32Array, { r, g, b, a }: Color, alpha: number): Int32Array {
  const factors = [r, g, b, a * alpha];
  if (factors.every((factor) => factor === 1)) return colors;
  const bytes = new Uint8Array(colors.buffer);
  return new Int32Array(Uint8ClampedArray.from(bytes, (byte, i) => byte * factors[i & 3]).buffer);
}

/** Whether it has no use for most of `pack`, and is large enough to be given a look for every step of life. */
function isPlain({ count, emitter, mayBeMirrored }: Swarm): boolean {
  return (
    count > STEP_COUNT * 4 && emitter.space !== 'local' && !emitter.animation && !emitter.aligned && !mayBeMirrored
  );
}

/** What `pack` does, cut down for a plain swarm under a flat view. */
function packPlain({ quads, view }: DrawList, { living: data, count, emitter }: Swarm, style: Style): void {
  const { sizes, turns } = emitter;
  const { image, pose } = style;
  const scale = Math.max(Math.abs(pose.scaleX), Math.abs(pose.scaleY));
  const span = image.width + image.height;
  const { x: viewX, y: viewY, reachX, reachY } = view;
  const firstLook = quads.looks.end;
  for (let step = 0; step < STEP_COUNT; step++) addLook(quads, image, step, style);
  quads.makeRoom(count);
  const { pivots, links, linkFloats } = quads;
  let next = quads.count;

  for (let from = 0, end = count * PARTICLE_SIZE; from < end; from += PARTICLE_SIZE) {
    const step = (data[from + Particle.age] * LIFE_STEPS + 0.5) | 0;
    const x = data[from + Particle.x] - viewX;
    const y = data[from + Particle.y] - viewY;
    const size = data[from + Particle.size] * scale;
    if (!(Math.abs(x) < reachX && Math.abs(y) < reachY)) {
      const reach = Math.abs(span * size * sizes[step]);
      if (!(Math.abs(x) - reach < reachX && Math.abs(y) - reach < reachY)) continue;
    }
    const at = next * PIVOT_WORDS;
    pivots[at + Pivot.x] = x;
    pivots[at + Pivot.y] = y;
    pivots[at + Pivot.z] = data[from + Particle.z];
    pivots[at + Pivot.rotation] = data[from + Particle.rotation] + turns[step];
    links[next * LINK_WORDS + Link.look] = firstLook + step;
    linkFloats[next++ * LINK_WORDS + Link.scale] = size;
  }
  quads.count = next;
}

function pack(
  { quads, view }: DrawList,
  { living: data, count, emitter }: Swarm,
  style: Style,
  keys: ReturnType<typeof Keys.create>,
): void {
  const { sizes, turns, animation, aligned } = emitter;
  const { image, pose } = style;
  const isLocal = emitter.space === 'local';
  const m = poseMatrix3d(isLocal ? pose : ORIGIN, []);
  const [originX, originY, originZ] = [m[12] - view.x, m[13] - view.y, m[14]];
  const { rotation, scaleX, scaleY } = isLocal ? pose : ORIGIN;
  const hand = handednessOf({ scaleX, scaleY });
  // A mirrored picture is flipped left to right, so one that is upside down is also turned by half.
  const turn = rotation + (scaleY < 0 && !aligned ? Math.PI : 0);
  const scale = Math.max(Math.abs(pose.scaleX), Math.abs(pose.scaleY));
  const timeline = animation?.timeline();
  const { isFlat, reachX, reachY } = view;
  quads.makeRoom(count);
  const { pivots, links, linkFloats } = quads;
  const { keyAtStep, lookAtStep } = keys;
  const wanted = (keys.wanted = grown(keys.wanted, count));
  const pictures = timeline?.pictures ?? [image];
  const firstLook = quads.looks.end;
  let wantedCount = 0;
  let picture = 0;
  let next = quads.count;
  keyAtStep.fill(-1);

  for (let from = 0, end = count * PARTICLE_SIZE; from < end; from += PARTICLE_SIZE) {
    const age = data[from + Particle.age];
    const step = (age * LIFE_STEPS + 0.5) | 0;
    const u = data[from + Particle.x];
    const v = data[from + Particle.y];
    const w = data[from + Particle.z];
    const x = originX + (isLocal ? m[0] * u + m[4] * v + m[8] * w : u);
    const y = originY + (isLocal ? m[1] * u + m[5] * v + m[9] * w : v);
    const z = originZ + (isLocal ? m[2] * u + m[6] * v + m[10] * w : w);
    if (timeline) {
      const cursor = timeline.loops ? (age / data[from + Particle.aging] / timeline.duration) % 1 : age;
      picture = stepAt(timeline, cursor);
    }
    const size = Math.abs(data[from + Particle.size]) * scale;
    const ownHand = data[from + Particle.size] < 0 ? -1 : 1;
    if (!(isFlat && Math.abs(x) < reachX && Math.abs(y) < reachY)) {
      const reach = Math.abs((pictures[picture].width + pictures[picture].height) * size * sizes[step]);
      if (isFlat ? !(Math.abs(x) - reach < reachX && Math.abs(y) - reach < reachY) : !view.touches(x, y, z, reach))
        continue;
    }
    const key = (picture * STEP_COUNT + step) * 2 + (hand === ownHand ? 0 : 1);
    if (key !== keyAtStep[step]) {
      lookAtStep[step] = firstLook + wantedCount;
      keyAtStep[step] = wanted[wantedCount++] = key;
    }

    const at = next * PIVOT_WORDS;
    pivots[at + Pivot.x] = x;
    pivots[at + Pivot.y] = y;
    pivots[at + Pivot.z] = z;
    pivots[at + Pivot.rotation] =
      (data[from + Particle.rotation] + turns[step] * ownHand) * hand +
      turn +
      (aligned ? Math.atan2(data[from + Particle.vy] * scaleY, data[from + Particle.vx] * scaleX) : 0);
    links[next * LINK_WORDS + Link.look] = lookAtStep[step];
    linkFloats[next++ * LINK_WORDS + Link.scale] = size;
  }
  quads.count = next;
  // Afterwards, since a call from inside the loop would slow all of it.
  for (let i = 0; i < wantedCount; i++) {
    const [index, flip] = [wanted[i] >> 1, wanted[i] & 1 ? -1 : 1];
    // An aligned picture keeps its nose forward.
    const [flipX, flipY] = aligned ? [1, flip] : [flip, 1];
    addLook(quads, pictures[Math.floor(index / STEP_COUNT)], index % STEP_COUNT, style, flipX, flipY);
  }
}

function addLook(
  { looks, paint }: QuadList,
  frame: Frame,
  step: number,
  { colors, sizes, flags, extras }: Style,
  flipX = 1,
  flipY = 1,
): void {
  const look = looks.add(frame, paint, colors[step], flags);
  looks.setEdges(
    look,
    frame,
    frame.width * sizes[step] * flipX,
    frame.height * sizes[step] * flipY,
    frame.pivotX,
    frame.pivotY,
  );
  if (extras) looks.setExtras(look, extras);
}
