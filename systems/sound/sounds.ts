import { focusPose } from '../../components/camera/camera-focus.ts';
import { mainCamera } from '../../components/camera/camera.ts';
import { SoundRoutes } from '../../components/sound/internal/routes.ts';
import {
  getSoundGroup,
  Mixer,
  SoundDone,
  SoundListener,
  SoundSource,
  SoundStarted,
} from '../../components/sound/sound.ts';
import { drawnPose, Transform } from '../../components/transform/transform.ts';
import { rowOf, type Entity, type Row } from '../../src/ecs/entity.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { World } from '../../src/ecs/world.ts';
import { clamp } from '../../src/math/geometry.ts';
import { cos, hypot, sin } from '../../src/math/trigonometry.ts';
import { cullVoices, type Contender } from '../../src/sound/voice-cap.ts';

/** Advances sounds by real time, and works out how each is to be heard. */
export const sounds = defineSystem({
  name: 'sounds',
  phase: 'late',
  run(world) {
    const mixer = world.resource(Mixer);
    const sources = world.query(SoundSource);
    if (sources.length === 0 && mixer.voices.size === 0) return;
    const last = mixer.voices;
    mixer.voices = new Map();
    mixer.finished.clear();
    const { time, level, culled } = world.columns(SoundSource);
    const contenders: Contender<Entity>[] = [];

    for (const row of sources) {
      const entity = world.entity(row);
      const { sound, playing, group, gain, pitch, loop, fadeIn, fadeOut, priority } = world.get(row, SoundSource);
      culled[row] = false;
      const [master, own] = [getSoundGroup(world, 'master'), getSoundGroup(world, group)];
      if (!sound || !playing || master.paused || own.paused) continue;
      const isGoing = last.get(entity)?.sound === sound;
      const dt = isGoing ? world.time.realDelta : 0;
      time[row] += dt * pitch;
      if (loop && sound.duration > 0) time[row] %= sound.duration;
      level[row] = clamp(
        fadeOut > 0 ? level[row] - world.time.realDelta / fadeOut : fadeIn > 0 ? level[row] + dt / fadeIn : 1,
        0,
        1,
      );
      const hasRunOut = isGoing && !loop && time[row] >= sound.duration - 1e-9;
      if (hasRunOut) mixer.finished.add(entity);
      if (hasRunOut || (fadeOut > 0 && level[row] < 1e-9)) {
        end(world, row);
        continue;
      }
      const [falloff, pan] = placeOf(world, row);
      const voice = {
        sound,
        gain: gain * level[row] * falloff * master.gain * (group === 'master' ? 1 : own.gain),
        pan,
        pitch,
        loop,
        time: time[row],
      };
      mixer.voices.set(entity, voice);
      contenders.push({ id: entity, voice, group, priority });
      if (!isGoing) world.emit(SoundStarted, { ...voice, entity, group });
    }
    route(world, contenders);
  },
});

/** Decides which voices the device plays. One that gives way keeps its time, so a cap changes nothing but what is heard. */
function route(world: World, contenders: readonly Contender<Entity>[]): void {
  const { groups } = world.resource(Mixer);
  // A listener to another sound's end may have despawned one.
  const present = contenders.filter(({ id }) => world.has(id, SoundSource));
  const culled = cullVoices(present, (group) => groups.get(group)?.maxVoices ?? Infinity);
  const routes = world.resource(SoundRoutes);
  routes.clear();
  for (const { id, group } of present)
    if (culled.has(id)) world.columns(SoundSource).culled[rowOf(id)] = true;
    else routes.set(id, group);
}

function end(world: World, row: Row): void {
  const entity = world.entity(row);
  world.set(entity, SoundSource, { playing: false, time: 0, level: 0, fadeOut: 0 });
  if (!world.has(entity, SoundSource)) return;
  world.emit(SoundDone, { entity });
  if (world.columns(SoundSource).despawnWhenDone[row]) world.despawn(entity);
  world.deliverEvents();
}

/** Within `near`, a sound comes less and less from one side, so that passing through it is smooth. */
function placeOf(world: World, row: Row): [falloff: number, pan: number] {
  const { near, far, pan } = world.get(row, SoundSource);
  if (far === 0 || !world.has(row, Transform)) return [1, pan];
  const ears = world.query(SoundListener).first;
  const listener = ears === undefined ? focusPose(world, mainCamera(world)) : drawnPose(world, ears);
  const source = drawnPose(world, row);
  const [dx, dy] = [source.x - listener.x, source.y - listener.y];
  const distance = hypot(dx, dy);
  const right = dx * cos(listener.rotation) + dy * sin(listener.rotation);
  const falloff = distance <= near ? 1 : clamp((far - distance) / Math.max(far - near, 1e-9), 0, 1);
  return [falloff, clamp(pan + right / (distance + near || 1), -1, 1)];
}
