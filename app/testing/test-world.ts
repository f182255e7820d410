import { SoundSource, SoundStarted } from '../../components/sound/sound.ts';
import { checkWorld } from '../../src/ecs/check-world.ts';
import type { Entity } from '../../src/ecs/entity.ts';
import type { EventType } from '../../src/ecs/events.ts';
import { runTicks } from '../../src/ecs/loop.ts';
import { systemsOf } from '../../src/ecs/plugin.ts';
import { buildSchedule } from '../../src/ecs/schedule.ts';
import type { System } from '../../src/ecs/system.ts';
import type { World } from '../../src/ecs/world.ts';
import type { DeviceRequest } from '../../src/input/device-input.ts';
import { createGame } from '../create-game.ts';
import { Device } from '../features/device.ts';
import type { GameOptions } from '../game.ts';
import { builtInSystem, inputPlugin } from '../plugins.ts';

/** A world in which nothing runs until `runSystem` is called. */
export function createTestWorld(options: Omit<GameOptions, 'systems' | 'omit'> = {}): World {
  return createGame(options).world;
}

/**
 * Runs one system alone, or a few, for some frames of one tick each. A built-in system is given by its name. Injected
 * input reaches them as it would in a game.
 */
export function runSystem(world: World, systems: System | string | readonly (System | string)[], ticks = 1): void {
  checkWorld('runSystem', world);
  const chosen = [systems].flat().map((system) => (typeof system === 'string' ? builtInSystem(system) : system));
  const input = systemsOf([inputPlugin]).filter(({ name }) => !chosen.some((system) => system?.name === name));
  runTicks(world, buildSchedule([...input, ...chosen], chosen), ticks);
}

/** A list that gains every event of a kind from now on. */
export function recordEvents<T>(world: World, type: EventType<T>): T[] {
  checkWorld('recordEvents', world);
  const events: T[] = [];
  world.on(type, (event) => events.push(event));
  return events;
}

/** A list that gains every request for rumble, fullscreen, pointer lock or text entry from now on. */
export function recordDeviceRequests(world: World): DeviceRequest[] {
  checkWorld('recordDeviceRequests', world);
  const requests: DeviceRequest[] = [];
  world.resource(Device).servants.add((request) => requests.push(request));
  return requests;
}

/** A sound as it was asked for. */
export interface RecordedSound {
  /** Its file's path. */
  readonly name: string;
  /** The entity that plays it. */
  readonly entity: Entity;
  /** The tick that it was asked for in, or after. */
  readonly tick: number;
  /** The sound group. */
  readonly group: string;
  /** Its own loudness, before groups and distance. */
  readonly gain: number;
  /** Its speed. */
  readonly pitch: number;
  /** Whether it repeats. */
  readonly loop: boolean;
}

/**
 * A list that gains every sound that is played from now on, whether or not the `sounds` system runs. A sound that is
 * despawned or stopped before it could start is taken off again, since nobody would have heard it.
 */
export function recordSounds(world: World): RecordedSound[] {
  checkWorld('recordSounds', world);
  const sounds: RecordedSound[] = [];
  const playing = new Map<Entity, unknown>();
  /** Those that have had no turn to start. */
  const waiting = new Map<Entity, RecordedSound>();
  const withdraw = (entity: Entity): void => {
    const index = sounds.indexOf(waiting.get(entity) as RecordedSound);
    if (index >= 0) sounds.splice(index, 1);
    waiting.delete(entity);
  };
  const note = (entity: Entity): void => {
    const { sound, group, gain, pitch, loop, fadeOut, playing: isPlaying } = world.get(entity, SoundSource);
    const isNew = playing.get(entity) !== (isPlaying && sound);
    if (isNew || fadeOut > 0) withdraw(entity);
    if (sound && isPlaying && isNew) {
      const recorded = { name: sound.name, entity, tick: world.time.tick, group, gain, pitch, loop };
      sounds.push(recorded);
      waiting.set(entity, recorded);
    }
    playing.set(entity, isPlaying && sound);
  };
  world.onAdd(SoundSource, note);
  world.onSet(SoundSource, note);
  world.onRemove(SoundSource, (entity) => {
    withdraw(entity);
    playing.delete(entity);
  });
  world.on(SoundStarted, ({ entity }) => waiting.delete(entity));
  let hasMixed = false;
  world.watch({
    systemEnded: ({ name }) => void (hasMixed ||= name === 'sounds'),
    frameEnded() {
      // Where that system does not run, a sound counts once its frame is over.
      if (!hasMixed) waiting.clear();
      hasMixed = false;
    },
  });
  return sounds;
}
