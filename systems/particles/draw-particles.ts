import { lookFlags, writeStance } from '../../components/look.ts';
import { paintOf } from '../../components/material-constants.ts';
import { Particles, Swarms } from '../../components/particles.ts';
import { FrameDrawing } from '../../components/screen.ts';
import { drawnPose } from '../../components/transform.ts';
import { stepAt } from '../../src/draw/animation.ts';
import type { DrawList } from '../../src/draw/draw-list.ts';
import { createImage, type Frame } from '../../src/draw/frame.ts';
import { blendFlags, QUAD_WORDS, ROTATED_IN_TEXTURE, Y_SORT } from '../../src/draw/quad.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { Color } from '../../src/math/color.ts';
import { createPose, poseMatrix3d, type Pose } from '../../src/math/pose.ts';
import { LIFE_STEPS } from '../../src/particles/effect.ts';
import { Particle, PARTICLE_SIZE, type Swarm } from '../../src/particles/swarm.ts';

const Dot = defineLocal('ParticleDot', () => createImage(1, 1, undefined, 'particle'));
const ORIGIN = Object.freeze(createPose());

/** What all particles of a swarm share. */
interface Look {
  readonly image: Frame;
  readonly pose: Pose;
  readonly colors: Int32Array;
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
      const stance = new Float32Array(QUAD_WORDS);
      const extras = writeStance(stance, pose, billboard, normal) ? stance : undefined;
      for (const swarm of visible ? (world.resource(Swarms).get(world.entity(row))?.swarms ?? []) : []) {
        const { emitter } = swarm;
        if (swarm.count === 0) continue;
        const look = {
          image: emitter.image ?? world.resource(Dot),
          pose,
          colors: tinted(emitter.colors, tint, alpha),
          flags:
            lookFlags(world, layer, lit && emitter.lit, filtering) | blendFlags(emitter.blend) | (ySort ? Y_SORT : 0),
          extras,
        };
        for (const list of world.resource(FrameDrawing).lists) {
          list.quads.paint = paint;
          if (list.isSeen || castShadow) pack(list, swarm, look);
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

function pack(
  { quads, view }: DrawList,
  { data, count, emitter }: Swarm,
  { image, pose, colors, flags, extras }: Look,
): void {
  const { sizes, turns, animation, aligned } = emitter;
  const isLocal = emitter.space === 'local';
  const m = poseMatrix3d(isLocal ? pose : ORIGIN, []);
  const [originX, originY, originZ] = [m[12] - view.x, m[13] - view.y, m[14]];
  const turn = isLocal ? pose.rotation : 0;
  const scale = Math.max(Math.abs(pose.scaleX), Math.abs(pose.scaleY));
  const timeline = animation?.timeline();
  const { isFlat, reachX, reachY } = view;
  const first = quads.count;
  let frame = animation?.frames[0] ?? image;
  let surfaceIndex = quads.makeRoom(frame.surface, count);
  const { ints, floats, surfaceIndices } = quads;
  let next = first;

  for (let from = 0, end = count * PARTICLE_SIZE; from < end; from += PARTICLE_SIZE) {
    const age = data[from + Particle.age];
    const step = (age * LIFE_STEPS + 0.5) | 0;
    const u = data[from];
    const v = data[from + 1];
    const w = data[from + 2];
    const x = originX + (isLocal ? m[0] * u + m[4] * v + m[8] * w : u);
    const y = originY + (isLocal ? m[1] * u + m[5] * v + m[9] * w : v);
    const z = originZ + (isLocal ? m[2] * u + m[6] * v + m[10] * w : w);
    if (animation && timeline) {
      const cursor = timeline.loops ? (age / data[from + Particle.aging] / timeline.duration) % 1 : age;
      const shown = timeline.pictures[stepAt(timeline, cursor)];
      if (shown.surface !== frame.surface) surfaceIndex = quads.makeRoom(shown.surface, 0);
      frame = shown;
    }
    const size = data[from + Particle.size] * sizes[step] * scale;
    const width = frame.width * size;
    const height = frame.height * size;
    const reach = Math.abs(width + height);
    if (isFlat ? !(Math.abs(x) - reach < reachX && Math.abs(y) - reach < reachY) : !view.touches(x, y, z, reach))
      continue;

    const at = next * QUAD_WORDS;
    floats[at] = x;
    floats[at + 1] = y;
    floats[at + 2] = z;
    floats[at + 3] =
      data[from + Particle.rotation] +
      turns[step] +
      turn +
      (aligned ? Math.atan2(data[from + Particle.vy], data[from + Particle.vx]) : 0);
    floats[at + 4] = width * (frame.marginLeft - frame.pivotX);
    floats[at + 5] = height * (frame.marginBottom - frame.pivotY);
    floats[at + 6] = width * (1 - frame.marginRight - frame.pivotX);
    floats[at + 7] = height * (1 - frame.marginTop - frame.pivotY);
    ints[at + 8] = frame.packedOrigin;
    ints[at + 9] = frame.packedSize;
    ints[at + 10] = colors[step];
    ints[at + 11] = frame.rotated ? flags | ROTATED_IN_TEXTURE : flags;
    if (ints[at + 2] !== ints[2]) quads.varied = true;
    surfaceIndices[next++] = surfaceIndex;
  }
  quads.count = next;
  quads.varied ||= next > first && flags !== (ints[11] & ~ROTATED_IN_TEXTURE);
  for (let i = first; extras && i < next; i++) quads.useExtras().set(extras, i * QUAD_WORDS);
}
