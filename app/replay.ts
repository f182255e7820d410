import { Device } from '../components/device/device.ts';
import { Screen } from '../components/draw/screen.ts';
import { Input } from '../components/input/input.ts';
import { SceneChanges, type SceneChanger } from '../components/scene/internal/scene-changes.ts';
import type { World } from '../src/ecs/world.ts';
import { checkOptions, GloamError } from '../src/errors.ts';
import { isDeviceInput, type DeviceInput } from '../src/input/device-input.ts';
import type { RawInput } from '../src/input/raw-input.ts';
import type { Sides } from '../src/math/geometry.ts';
import { SIMULATION_VERSION, writeFile } from '../src/snapshot/file.ts';
import { readFile } from '../src/snapshot/read-file.ts';
import { hashWorld, type Hashes } from '../src/snapshot/state-hash.ts';
import { checkGame, type Game } from './game.ts';
import { hashState, type HashOptions } from './snapshot/hash-state.ts';

const PROMISE_TURNS = 16;

type Settings = [width: number, height: number, pixelRatio: number, paused: boolean, scale: number, safeArea?: Sides];

/** How the device stood when the recording began. */
interface DeviceStart {
  readonly kind: 'device';
  readonly inputs: readonly DeviceInput[];
}

/** A frame's real seconds, a frame of one tick, the moment that a loaded scene was entered, or what came from outside. */
type RecordedStep = number | 'tick' | 'scene' | RawInput | DeviceInput | DeviceStart | Settings;

interface Recorded {
  /** The version of the simulation that made it. A recording in version 1 of the format has none. */
  readonly simulation?: number;
  readonly exact: boolean;
  readonly steps: RecordedStep[];
  /** At the start and after each tick: the hashes that changed, with `null` for those that went. */
  readonly hashes: Record<string, number | null>[];
}

/** A recording that is under way. */
export interface Recording {
  /** Ends it, and gives it as text for `replay`. */
  stop(): string;
}

/** Where a replay first strayed from its recording. */
export interface ReplayDifference {
  /** The world's tick, at whose end they differ. */
  readonly tick: number;
  /** The components that differ, and `'resource Name'`, `'state name'`, `'world.random'` or `'scene'` for what else does. */
  readonly components: readonly string[];
  /** Present only if another version of Gloam's simulation made the recording. It is a sentence that says so. */
  readonly reason?: string;
}

/** What `replay` takes. */
export interface ReplayOptions {
  /** Whether to compare state, and stop at the first difference. Switch it off once a fix has changed the game. */
  readonly compare?: boolean;
}

function settingsOf(world: World): Settings {
  const { width, height, pixelRatio, safeArea } = world.resource(Screen);
  const { paused, scale } = world.time;
  return safeArea
    ? [width, height, pixelRatio, paused, scale, [...safeArea]]
    : [width, height, pixelRatio, paused, scale];
}

function claimScenes(world: World, tape: SceneChanger['tape']): () => void {
  const changes = world.resource(SceneChanges);
  if (changes.tape) throw new GloamError('invalid-state', 'This game is being recorded or replayed already.');
  changes.tape = tape;
  return () => {
    changes.tape = undefined;
    changes.advanceSoon();
  };
}

/** Records a game's input and frame times, with a hash of its state after each tick. */
export function startRecording(game: Game, options: HashOptions = {}): Recording {
  checkGame('startRecording', game);
  const { world } = game;
  checkOptions('startRecording', options, ['exact']);
  world.checkIdle('start a recording');
  const recorded: Recorded = { simulation: SIMULATION_VERSION, exact: options.exact ?? false, steps: [], hashes: [] };
  const freeScenes = claimScenes(world, { holds: false, onEnter: () => recorded.steps.push('scene') });
  let last: Hashes = {};
  /** As the last frame left them. */
  let settings = '';
  const tickEnded = (): void => {
    const now = hashState(world, options);
    const changed = Object.keys({ ...last, ...now }).filter((name) => last[name] !== now[name]);
    recorded.hashes.push(Object.fromEntries(changed.map((name) => [name, now[name] ?? null])));
    last = now;
  };
  const stopWatching = world.watch({
    frameBegan(step) {
      const now = settingsOf(world);
      if (now.join() !== settings) recorded.steps.push(now);
      recorded.steps.push(step);
    },
    tickEnded,
    frameEnded: () => void (settings = settingsOf(world).join()),
  });
  // What the game itself injects, it will inject again.
  const listener = (raw: RawInput | DeviceInput): void => void (world.isBusy || recorded.steps.push({ ...raw }));
  const input = world.resource(Input);
  tickEnded();
  input.listeners.add(listener);
  const device = world.resource(Device);
  const inputs = device.describe();
  if (inputs.length > 0) recorded.steps.push({ kind: 'device', inputs });
  device.listeners.add(listener);
  // A replay cannot know what was held before.
  input.releaseAll();
  input.movePointer(...input.pointer);

  let text: string | undefined;
  return {
    stop() {
      if (text !== undefined) return text;
      freeScenes();
      stopWatching();
      input.listeners.delete(listener);
      device.listeners.delete(listener);
      return (text = writeFile('recording', recorded));
    },
  };
}

/**
 * Plays a recording into a game that is in the state that it started from. It stops at the first difference, if any, and
 * gives that. A recording from another version of the simulation is expected to differ, so it plays on to its end.
 */
export async function replay(
  game: Game,
  text: string,
  options: ReplayOptions = {},
): Promise<ReplayDifference | undefined> {
  checkGame('replay', game);
  checkOptions('replay', options, ['compare']);
  const recorded = readFile<Recorded>('recording', text);
  const { simulation = 1, exact, steps, hashes } = recorded;
  const isSameSimulation = simulation === SIMULATION_VERSION;
  const { world } = game;
  const { compare = true } = options;
  const freeScenes = claimScenes(world, { holds: true });
  const expected: Record<string, number | null> = {};
  let ticks = 0;
  let difference: ReplayDifference | undefined;
  const tickEnded = (): void => {
    if (!compare || difference) return;
    Object.assign(expected, hashes[ticks++]);
    // Version 1 of the format hashed nothing that plugins keep outside components and resources.
    const now = recorded.simulation === undefined ? hashWorld(world, exact, []) : hashState(world, { exact });
    // A resource is made on first use, which a mounted game may come to sooner.
    const isShared = (name: string): boolean => !name.startsWith('resource ') || (name in now && name in expected);
    const components = Object.keys({ ...expected, ...now }).filter(
      (name) => isShared(name) && (expected[name] ?? undefined) !== now[name],
    );
    if (components.length > 0) difference = { tick: world.time.tick, components: components.sort() };
  };
  const stopWatching = world.watch({ tickEnded });
  try {
    tickEnded();
    for (const step of steps) {
      if (difference && isSameSimulation) break;
      if (step === 'scene') {
        const hasEntered = await world.resource(SceneChanges).enterHeld();
        if (!hasEntered && compare) difference ??= { tick: world.time.tick, components: ['scene'] };
      } else if (step === 'tick') game.tick();
      else if (typeof step === 'number') game.step(step);
      else if (Array.isArray(step)) applySettings(world, step);
      else if (step.kind === 'device') world.resource(Device).restore(step.inputs);
      else if (isDeviceInput(step)) world.resource(Device).send(step);
      else game.input.send(step);
      if (typeof step !== 'object') await letPromisesRun();
    }
  } finally {
    stopWatching();
    freeScenes();
  }
  return difference && !isSameSimulation ? { ...difference, reason: explainVersions(simulation) } : difference;
}

function explainVersions(recorded: number): string {
  const age = recorded < SIMULATION_VERSION ? 'an older' : 'a newer';
  return (
    `The recording was made by ${age} version of Gloam's simulation (${recorded}, and this is ${SIMULATION_VERSION}), ` +
    'whose results differ. All of its input was played. Record it again, or replay it with { compare: false }.'
  );
}

function applySettings(world: World, [width, height, pixelRatio, paused, scale, safeArea]: Settings): void {
  Object.assign(world.resource(Screen), { width, height, pixelRatio, safeArea });
  Object.assign(world.time, { paused, scale });
}

/** Between frames, a page lets promises run, so a game's code goes on from an awaited change of scene. */
async function letPromisesRun(): Promise<void> {
  for (let turn = 0; turn < PROMISE_TURNS; turn++) await undefined;
}
