import type { mat4 } from 'gl-matrix';
import { poseNodes } from '../../components/model/internal/node-poses.ts';
import { placeLight } from '../../components/model/internal/place-light.ts';
import { ModelLight } from '../../components/model/model-light.ts';
import { ClipDone, Model, ModelAnimation } from '../../components/model/model.ts';
import { Transform } from '../../components/transform/transform.ts';
import { rowOf, type Entity } from '../../src/ecs/entity.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { World } from '../../src/ecs/world.ts';
import { laterIn } from '../../src/model/sample-clip.ts';

/** In seconds. A file's times have 32 bits, which must not make a clip of 0.1 s last a seventh tick. */
const ROUNDING = { frame: 1e-9, tick: 1e-6 };

/** Advances the clips and cross-fades that go by frames, and moves all models' lights with their clips. */
export const modelClips = defineSystem({
  name: 'model-clips',
  phase: 'update',
  run(world, dt) {
    advanceClips(world, 'frame', dt);
    moveLights(world);
  },
});

/** Advances the clips and cross-fades that go by ticks. */
export const tickModelClips = defineSystem({
  name: 'tick-model-clips',
  phase: 'fixed',
  run: (world, dt) => advanceClips(world, 'tick', dt),
});

function advanceClips(world: World, onClock: 'frame' | 'tick', dt: number): void {
  const { clip, time, rate, loop, playing, fade, fadeTime, lastClip, lastTime, lastLoop, clock } =
    world.columns(ModelAnimation);
  const { model } = world.columns(Model);
  for (const row of world.query(ModelAnimation)) {
    const asset = model[row];
    if (!asset || clip[row] === '' || clock[row] !== onClock) continue;
    const last = fadeTime[row] < fade[row] ? asset.clips.find(({ name }) => name === lastClip[row]) : undefined;
    if (last) lastTime[row] = laterIn(last, lastTime[row], dt * rate[row], lastLoop[row]);
    fadeTime[row] = Math.min(fadeTime[row] + dt, fade[row]);
    if (!playing[row]) continue;
    const current = asset.clip(clip[row]);
    time[row] = laterIn(current, time[row], dt * rate[row], loop[row]);
    if (loop[row] || time[row] < current.duration - ROUNDING[onClock]) continue;
    playing[row] = false;
    world.emit(ClipDone, { entity: world.entity(row), clip: clip[row] });
    world.deliverEvents();
  }
}

function moveLights(world: World): void {
  let posed: { parent: Entity; matrices: readonly mat4[] } | undefined;
  for (const row of world.query(ModelLight)) {
    const { parent } = world.get(row, Transform);
    const model = parent !== undefined && world.has(parent, Model) ? world.get(parent, Model).model : undefined;
    const light = model?.lights[world.get(row, ModelLight).index];
    if (parent === undefined || !model || !light) continue;
    // The lights of one model mostly follow one another.
    if (posed?.parent !== parent) posed = { parent, matrices: poseNodes(world, rowOf(parent), model).matrices };
    placeLight(world, row, parent, posed.matrices[light.node]);
  }
}
