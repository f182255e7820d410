import { ClipDone, Model, ModelAnimation } from '../../components/model/model.ts';
import { defineSystem } from '../../src/ecs/system.ts';

/** Advances models' clips and cross-fades. */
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
  },
});
