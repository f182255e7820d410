import type { mat4 } from 'gl-matrix';
import { poseNodes } from '../../components/model/internal/node-poses.ts';
import { placeLight } from '../../components/model/internal/place-light.ts';
import { ModelLight } from '../../components/model/model-light.ts';
import { ClipDone, Model, ModelAnimation } from '../../components/model/model.ts';
import { Transform } from '../../components/transform/transform.ts';
import { rowOf, type Entity } from '../../src/ecs/entity.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { World } from '../../src/ecs/world.ts';

/** Advances models' clips and cross-fades, and moves their lights with them. */
export const modelClips = defineSystem({
  name: 'model-clips',
  phase: 'update',
  run(world, dt) {
    const { clip, time, rate, loop, playing, fade, fadeTime, lastClip, lastTime, lastLoop } =
      world.columns(ModelAnimation);
    const { model } = world.columns(Model);
    for (const row of world.query(ModelAnimation)) {
      const asset = model[row];
      if (!asset || clip[row] === '') continue;
      const advanced = (from: number, duration: number, loops: boolean): number =>
        loops && duration > 0 ? (from + dt * rate[row]) % duration : Math.min(from + dt * rate[row], duration);
      const last = fadeTime[row] < fade[row] ? asset.clips.find(({ name }) => name === lastClip[row]) : undefined;
      if (last) lastTime[row] = advanced(lastTime[row], last.duration, lastLoop[row]);
      fadeTime[row] = Math.min(fadeTime[row] + dt, fade[row]);
      if (!playing[row]) continue;
      const { duration } = asset.clip(clip[row]);
      time[row] = advanced(time[row], duration, loop[row]);
      if (loop[row] || time[row] < duration - 1e-9) continue;
      playing[row] = false;
      world.emit(ClipDone, { entity: world.entity(row), clip: clip[row] });
      world.deliverEvents();
    }
    moveLights(world);
  },
});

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
