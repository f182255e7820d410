import { Mailbox } from '../../components/message/messages.ts';
import {
  footingOf,
  holdBodies,
  rememberBodies,
  restoreFooting,
  systemsThatMove,
} from '../../components/net/internal/client-bodies.ts';
import { playerInputOf } from '../../components/net/players.ts';
import type { SavedCharacter } from '../../components/physics/internal/saved-character.ts';
import { Transform } from '../../components/transform/transform.ts';
import type { Part } from '../../src/ecs/component.ts';
import type { Entity } from '../../src/ecs/entity.ts';
import { TICK } from '../../src/ecs/time.ts';
import type { World } from '../../src/ecs/world.ts';
import type { Vec2 } from '../../src/math/geometry.ts';
import { exp } from '../../src/math/powers.ts';
import type { TickInput } from '../../src/net/packets.ts';
import type { Game } from '../game.ts';
import type { EntityState, Mirror } from './mirror.ts';
import type { Protocol } from './protocol.ts';

/** One predicted tick, and what came of it. */
interface Step {
  /** Counts the connection's inputs from 1. */
  readonly number: number;
  readonly input: TickInput | undefined;
  state: EntityState;
  footing: SavedCharacter | undefined;
}

/** With no word from the server for this many ticks, the oldest are forgotten. */
const MAX_STEPS = 180;
/** A correction fades from view at this rate a second, unless it is so many pixels that it is best shown at once. */
const [FADE_RATE, LONGEST_FADE] = [15, 100];

/** In pixels. The solver's memory of its contacts is not sent, so a dynamic body differs in its last bits for a while. */
const ROUNDING = 1e-6;

/** Runs the local player ahead of the server, and puts it right when the server disagrees. */
export class Prediction {
  reconciliations = 0;
  corrections = 0;
  isReplaying = false;
  private readonly game: Game;
  private readonly world: World;
  private readonly protocol: Protocol;
  private readonly mirror: Mirror;
  /** The last step that the server has confirmed, and all since. */
  private steps: Step[] = [];
  /** From where the player is to where it is drawn. */
  private shift: Vec2 = [0, 0];
  private unshifted: Vec2 | undefined;

  constructor(game: Game, protocol: Protocol, mirror: Mirror) {
    this.game = game;
    this.world = game.world;
    this.protocol = protocol;
    this.mirror = mirror;
  }

  /** A new connection counts its inputs afresh. */
  restart(): void {
    this.steps = [];
  }

  remember(number: number, input: TickInput): void {
    if (this.steps.push({ number, input, ...this.outcome() }) > MAX_STEPS) this.steps.shift();
  }

  /** The mirror has the server's word on the player after `used` inputs. */
  reconcile(used: number): void {
    const { mirror } = this;
    const predicted = this.steps.find(({ number }) => number === used);
    const later = this.steps.filter(({ number }) => number > used);
    this.reconciliations++;
    if (predicted && mirror.confirms(predicted.state)) {
      this.steps = [predicted, ...later];
      return;
    }
    const before = this.place();
    const hasJumped = mirror.resetOwn();
    restoreFooting(this.world, mirror.own as Entity, predicted?.footing);
    this.steps = [{ number: used, input: undefined, ...this.outcome() }, ...later];
    if (later.length > 0) this.replay(later);

    const after = this.place();
    if (Math.abs(before[0] - after[0]) + Math.abs(before[1] - after[1]) > ROUNDING) this.corrections++;
    const [x, y] = [this.shift[0] + before[0] - after[0], this.shift[1] + before[1] - after[1]];
    this.shift = hasJumped || !(x * x + y * y < LONGEST_FADE ** 2) ? [0, 0] : [x, y];
  }

  /** Cameras and drawing see the shifted place, and the simulation never does. */
  applyShift(dt: number): void {
    const { own } = this.mirror;
    if ((this.shift[0] === 0 && this.shift[1] === 0) || own === undefined || !this.world.has(own, Transform)) return;
    const left = exp(-FADE_RATE * dt);
    const [x, y] = [this.shift[0] * left, this.shift[1] * left];
    this.shift = Math.abs(x) + Math.abs(y) < 0.01 ? [0, 0] : [x, y];
    this.unshifted = this.place();
    this.moveTo([this.unshifted[0] + this.shift[0], this.unshifted[1] + this.shift[1]]);
  }

  undoShift(): void {
    if (this.unshifted && this.mirror.own !== undefined) this.moveTo(this.unshifted);
    this.unshifted = undefined;
  }

  /** Through the columns, so that physics hears nothing of it. */
  private moveTo(place: Vec2): void {
    const { x, y } = this.world.columns(Transform);
    const row = this.world.row(this.mirror.own as Entity);
    [x[row], y[row]] = place;
  }

  private place(): Vec2 {
    const own = this.mirror.own as Entity;
    const { x, y } = this.world.has(own, Transform) ? this.world.get(own, Transform) : { x: 0, y: 0 };
    return [x, y];
  }

  private outcome(): Pick<Step, 'state' | 'footing'> {
    return { state: this.mirror.readOwn(), footing: footingOf(this.world, this.mirror.own as Entity) };
  }

  private replay(steps: readonly Step[]): void {
    const { world, mirror } = this;
    const own = mirror.own as Entity;
    const names = [...this.protocol.predicted.map(({ name }) => name), ...systemsThatMove(world, own)];
    const systems = this.game.schedule.fixed.filter(({ name }) => names.includes(name));
    const input = playerInputOf(world, own);
    const putBack = rememberBodies(world, (entity) => mirror.idFor(entity) === undefined);
    const release = holdBodies(world, mirror.isRemote);
    this.isReplaying = world.clock.inTick = true;
    try {
      silently(world, () => {
        for (const step of steps) {
          if (!world.alive(own)) return;
          input.load(step.input);
          input.beginTick();
          for (const system of systems) system.run(world, TICK);
          if (world.alive(own)) Object.assign(step, this.outcome());
        }
      });
    } finally {
      this.isReplaying = world.clock.inTick = false;
      release();
      putBack();
    }
  }
}

/** Runs code whose events, messages and new entities have all had their turn, so that sounds and effects play once. */
function silently(world: World, code: () => void): void {
  const { events, spawn } = world;
  const { emit, emitLazily, read } = events;
  const { waiting } = world.resource(Mailbox);
  const mail = waiting.length;
  const spawned: Entity[] = [];
  // These stand in for the methods, which spares every other game a check in each.
  Object.assign(events, { emit: () => undefined, emitLazily: () => undefined, read: () => [] });
  world.spawn = (...parts: Part[]) => spawned[spawned.push(spawn.apply(world, parts)) - 1];
  try {
    code();
  } finally {
    world.spawn = spawn;
    try {
      for (const entity of spawned) world.despawn(entity);
    } finally {
      Object.assign(events, { emit, emitLazily, read });
      waiting.length = mail;
    }
  }
}
