import type { vec3 } from 'gl-matrix';
import { grown } from '../math/buffers.ts';
import type { Vec2 } from '../math/geometry.ts';
import type { Random } from '../math/random.ts';
import { atan2, cos, sin } from '../math/trigonometry.ts';
import { placeOfDeath, type Death } from './death.ts';
import { isEndless, LIFE_STEPS, PARTICLE_SIZE, type Emitter } from './effect.ts';
import * as Particle from './fields/particle.ts';
import { modify, pushOf, type VelocityChange } from './modifiers.ts';
import type { Obstacles } from './obstacles.ts';
import { handednessOf, type Placement } from './placement.ts';

/** A particle whose age has come this near to 1 is dead. */
const END_OF_LIFE = 1 - 1e-9;

/** The live particles of one emitter on one entity, the oldest first. */
export class Swarm {
  readonly emitter: Emitter;
  count = 0;
  /** Seconds since it started emitting. */
  time = 0;
  /** Where the entity was a step ago, if it was emitting then and has not jumped since. */
  last: vec3 | undefined;
  /** False if no living particle was born mirrored. */
  mayBeMirrored = false;
  /** The swarms that emit where this one's particles die. */
  readonly heirs: readonly Swarm[];
  /** If it is such a swarm: the deaths that it is emitting from. */
  sources: Death[] | undefined = undefined;
  /** What its particles can hit in this step. */
  private obstacles: Obstacles | undefined = undefined;
  /** The x and y of each particle before this step, if it has obstacles. */
  private origins = new Float64Array(0);
  private data: Float64Array = new Float64Array(0);
  /**
   * Where the oldest particle is in `data`. The old mostly die first, so moving this up is cheaper than moving all the
   * younger ones down.
   */
  private start = 0;
  private deaths = new Int32Array(0);

  constructor(emitter: Emitter) {
    this.emitter = emitter;
    this.heirs = (emitter.onDeath?.emitters ?? []).map((own) => new Swarm({ ...own, space: emitter.space }));
    for (const heir of this.heirs) heir.sources = [];
  }

  /** It and all its heirs, each before its own. */
  get family(): Swarm[] {
    return [this, ...this.heirs.flatMap((heir) => heir.family)];
  }

  /** The numbers of all living particles, one particle after another. */
  get living(): Float64Array {
    return this.data.subarray(this.start, this.end);
  }

  set living(numbers: Float64Array) {
    this.data = numbers;
    this.start = 0;
    this.count = numbers.length / PARTICLE_SIZE;
    this.mayBeMirrored = numbers.some((number, i) => number < 0 && i % PARTICLE_SIZE === Particle.size);
  }

  private get end(): number {
    return this.start + this.count * PARTICLE_SIZE;
  }

  /** Whether it will emit no more by itself. */
  get isSpent(): boolean {
    return this.sources !== undefined || this.isSpentAt(this.time);
  }

  /** Whether it has no particles, and no death has any still to start. */
  get isEmpty(): boolean {
    return this.count === 0 && !this.sources?.length;
  }

  private isSpentAt(now: number): boolean {
    const { rate, duration, bursts } = this.emitter;
    return !isEndless(this.emitter) && (rate === 0 || now >= duration) && bursts.every(({ time = 0 }) => time < now);
  }

  restart(): void {
    this.time = 0;
    this.last = undefined;
  }

  /** Moves the particles on, and emits those that are due. */
  step(dt: number, place: Placement, isEmitting: boolean, random: Random, obstacles?: Obstacles): void {
    const { modifiers, onHit, space } = this.emitter;
    this.obstacles = onHit === 'pass' || space === 'local' ? undefined : obstacles;
    if (this.obstacles) this.noteOrigins();
    // Accelerations and drags act on all particles alike. Those at the end of the list are combined and applied while
    // the particles move, which saves a pass over them for each.
    const uneven = modifiers.findLastIndex(({ type }) => type !== 'acceleration' && type !== 'drag') + 1;
    for (const modifier of modifiers.slice(0, uneven)) modify(this.data, this.start, this.end, modifier, dt, place);
    this.move(dt, pushOf(modifiers.slice(uneven), dt));
    this.mayBeMirrored &&= this.count > 0;
    if (this.sources) return this.emitFromSources(this.sources, dt, place, random);
    if (isEmitting) this.emitDue(this.time, (this.time += dt), dt, place, random);
    const { matrix } = place;
    this.last = isEmitting ? [matrix[12], matrix[13], matrix[14]] : undefined;
  }

  private move(dt: number, { kept, x, y, z }: VelocityChange): void {
    const { data, start, end } = this;
    const { speeds, spin } = this.emitter;
    const deaths = (this.deaths = grown(this.deaths, this.count));
    // A bundler may turn the module's constant into a variable, which the loop would read for each particle.
    const endOfLife = END_OF_LIFE;
    let deathCount = 0;
    for (let at = start; at < end; at += PARTICLE_SIZE) {
      const before = data[at + Particle.age];
      const age = (data[at + Particle.age] = before + data[at + Particle.aging] * dt);
      if (age >= endOfLife) {
        deaths[deathCount++] = at;
        continue;
      }
      const span = speeds[((age + before) * (LIFE_STEPS / 2) + 0.5) | 0] * dt;
      data[at + Particle.x] += (data[at + Particle.vx] = data[at + Particle.vx] * kept + x) * span;
      data[at + Particle.y] += (data[at + Particle.vy] = data[at + Particle.vy] * kept + y) * span;
      data[at + Particle.z] += (data[at + Particle.vz] = data[at + Particle.vz] * kept + z) * span;
    }
    if (spin[0] !== 0 || spin[1] !== 0)
      for (let at = start; at < end; at += PARTICLE_SIZE) data[at + Particle.rotation] += data[at + Particle.spin] * dt;
    this.bury(this.hasFates ? this.meetFates(dt) : deathCount);
  }

  /** Whether there is more to a particle's step than moving and growing old. */
  private get hasFates(): boolean {
    return this.obstacles !== undefined || this.heirs.length > 0;
  }

  private noteOrigins(): void {
    const { data, start, count } = this;
    const origins = (this.origins = grown(this.origins, count * 2));
    for (let i = 0; i < count; i++) {
      origins[i * 2] = data[start + i * PARTICLE_SIZE + Particle.x];
      origins[i * 2 + 1] = data[start + i * PARTICLE_SIZE + Particle.y];
    }
  }

  /** Lists in `deaths` those that die in this step, of age or of a hit, and gives how many they are. */
  private meetFates(dt: number): number {
    const { data, start, count, origins, deaths } = this;
    let deathCount = 0;
    for (let i = 0; i < count; i++) {
      const at = start + i * PARTICLE_SIZE;
      let flown = dt;
      if (data[at + Particle.age] >= END_OF_LIFE) {
        // `move` has left it where it was, with part of the step still to live.
        flown = Math.max(0, dt - (data[at + Particle.age] - 1) / data[at + Particle.aging]);
        const span = flown * this.emitter.speeds[LIFE_STEPS];
        for (let axis = 0; axis < 3; axis++) data[at + Particle.x + axis] += data[at + Particle.vx + axis] * span;
      } else if (!this.obstacles) continue;
      if (this.meetFate(at, origins[i * 2], origins[i * 2 + 1], flown, dt)) deaths[deathCount++] = at;
    }
    return deathCount;
  }

  /** Gives whether a particle dies, having come from a point in the first `flown` of the last `seconds`. */
  private meetFate(at: number, fromX: number, fromY: number, flown: number, seconds: number): boolean {
    const { data } = this;
    const hit = this.obstacles?.deflect(data, at, fromX, fromY, this.emitter);
    if (!hit && data[at + Particle.age] < END_OF_LIFE) return false;
    const [x, y, z] = [data[at + Particle.x], data[at + Particle.y], data[at + Particle.z]];
    const time = seconds - flown * (hit?.fraction ?? 1);
    for (const { sources, emitter } of this.heirs)
      if (sources && sources.length < emitter.max)
        sources.push({ x, y, z, normal: hit && [hit.normalX, hit.normalY], time, isNew: true });
    return true;
  }

  private emitFromSources(sources: readonly Death[], dt: number, place: Placement, random: Random): void {
    if (sources.length === 0) return;
    for (const death of sources) {
      const from = death.isNew ? 0 : death.time;
      if (!death.isNew) death.time += dt;
      death.isNew = false;
      this.emitDue(from, death.time, dt, placeOfDeath(death, place), random, place);
    }
    this.sources = sources.filter(({ time }) => !this.isSpentAt(time));
  }

  /**
   * Removes the particles listed in `deaths`. The older ones move up to close the gaps, so the drawing order never
   * changes.
   */
  private bury(deathCount: number): void {
    const { data, deaths, start } = this;
    for (let i = deathCount - 1; i >= 0; i--) {
      const from = i > 0 ? deaths[i - 1] + PARTICLE_SIZE : start;
      if (from < deaths[i]) data.copyWithin(from + (deathCount - i) * PARTICLE_SIZE, from, deaths[i]);
    }
    this.start += deathCount * PARTICLE_SIZE;
    this.count -= deathCount;
  }

  /** Makes room for one more particle, and gives its place in `data`. */
  private append(): number {
    if (this.end === this.data.length) {
      const { living } = this;
      this.data = grown(this.data, Math.ceil(this.count * 1.25 + 1) * PARTICLE_SIZE);
      this.data.set(living);
      this.start = 0;
    }
    return this.start + this.count++ * PARTICLE_SIZE;
  }

  /** Each particle is born at its own moment within the step, so a stream is even at any frame rate. */
  private emitDue(from: number, to: number, dt: number, place: Placement, random: Random, entityPlace = place): void {
    const { rate, duration, loop, bursts, max } = this.emitter;
    const born = (time: number): void => this.emit(to - time, dt, place, random, entityPlace);
    const end = loop || duration === 0 ? to : Math.min(to, duration);
    for (let n = Math.floor(from * rate + 1e-9) + 1; n <= end * rate + 1e-9 && this.count < max; n++) born(n / rate);
    for (const { time = 0, count } of bursts) {
      const first = loop ? time + duration * Math.max(0, Math.ceil((from - time) / duration)) : time;
      for (let at = first; at >= from && at < to; at += loop ? duration : Infinity) {
        for (let i = 0; i < count && this.count < max; i++) born(at);
      }
    }
  }

  /** Adds a particle that was born at a place `age` seconds ago. Modifiers are measured from the entity's. */
  private emit(age: number, dt: number, place: Placement, random: Random, entityPlace: Placement): void {
    const { shape, width, height, depth, offset, outward, life, speed, direction, rise, size, rotation, spin } =
      this.emitter;
    const pick = (range: Vec2): number => (range[0] === range[1] ? range[0] : random.range(range[0], range[1]));
    let u = 0;
    let v = 0;
    if (shape === 'box') {
      u = (random.next() - 0.5) * width;
      v = (random.next() - 0.5) * height;
    } else if (shape !== 'point') {
      const angle = random.next() * 2 * Math.PI;
      const reach = shape === 'ring' ? 0.5 : Math.sqrt(random.next()) / 2;
      u = cos(angle) * reach * width;
      v = sin(angle) * reach * height;
    }
    const heading = pick(direction) + (outward ? atan2(v, u) : 0);
    const pace = pick(speed);
    const [x, y, z] = [
      u + offset[0],
      v + offset[1],
      (shape === 'point' ? 0 : (random.next() - 0.5) * depth) + offset[2],
    ];
    const [vx, vy, vz] = [cos(heading) * pace, sin(heading) * pace, pick(rise)];
    const aging = 1 / pick(life);
    if (age * aging >= 1 && this.heirs.length === 0) return;
    const flown = age * aging >= 1 ? 1 / aging : age;

    const at = this.append();
    const { data } = this;
    const m = place.matrix;
    for (let axis = 0; axis < 3; axis++) {
      const velocity = (data[at + Particle.vx + axis] = m[axis] * vx + m[axis + 4] * vy + m[axis + 8] * vz);
      const behind = this.last ? ((m[axis + 12] - this.last[axis]) * age) / dt : 0;
      data[at + Particle.x + axis] =
        m[axis] * x +
        m[axis + 4] * y +
        m[axis + 8] * z +
        m[axis + 12] -
        behind +
        velocity * flown * this.emitter.speeds[0];
    }
    const fromX = data[at + Particle.x] - data[at + Particle.vx] * flown * this.emitter.speeds[0];
    const fromY = data[at + Particle.y] - data[at + Particle.vy] * flown * this.emitter.speeds[0];
    data[at + Particle.age] = Math.max(0, age * aging);
    data[at + Particle.aging] = aging;
    const hand = handednessOf(place);
    this.mayBeMirrored ||= hand < 0;
    data[at + Particle.size] = pick(size) * hand;
    data[at + Particle.rotation] =
      pick(rotation) * hand +
      (data[at + Particle.spin] = pick(spin) * hand) * age +
      (place.scaleY < 0 && !this.emitter.aligned ? Math.PI : 0);
    // Velocities are kept for the middle of the last step, which makes the steps that follow accurate to second order.
    for (const modifier of this.emitter.modifiers) modify(data, at, this.end, modifier, age - dt / 2, entityPlace);
    if (this.hasFates && this.meetFate(at, fromX, fromY, flown, age)) this.count--;
  }
}
