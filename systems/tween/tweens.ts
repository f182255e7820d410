import { findMaterial } from '../../components/material/material-constants.ts';
import { startingPoint, valuesAt } from '../../components/tween/internal/tween-values.ts';
import { accessTo, Tween, TweenDone, type Fields } from '../../components/tween/tween.ts';
import type { Entity, Row } from '../../src/ecs/entity.ts';
import { includeDisabled } from '../../src/ecs/query.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { World } from '../../src/ecs/world.ts';
import { ease } from '../../src/tween/easing.ts';

/** Advances the tweens that go by frames or by real time. */
export const tweens = defineSystem({
  name: 'tweens',
  phase: 'update',
  run: (world, dt) => advanceAll(world, { frame: dt, real: world.time.realDelta }),
});

/** Advances the tweens that go by ticks. */
export const tickTweens = defineSystem({
  name: 'tick-tweens',
  phase: 'fixed',
  run: (world, dt) => advanceAll(world, { tick: dt }),
});

function advanceAll(world: World, seconds: Partial<Record<string, number>>): void {
  const { rows } = world.query(Tween);
  if (rows.length === 0) return;
  const { after, clock } = world.columns(Tween);
  for (const row of rows) if (after[row] !== undefined && !world.alive(after[row])) world.despawn(row);
  const due = new Map<Row, number>();
  for (const row of rows) {
    const dt = seconds[clock[row]];
    if (dt !== undefined && after[row] === undefined) due.set(row, dt);
  }
  new TweenRun(world, due).run();
}

/** One run of a tween system. Hooks and listeners may do anything during it, but no row is reused until it is over. */
class TweenRun {
  private readonly world: World;
  /** The seconds that each tween has yet to be advanced by. */
  private readonly due: Map<Row, number>;
  /** The tweens of each target or shader. It is made when the first one starts. */
  private bySubject: Map<unknown, Set<Row>> | undefined;

  constructor(world: World, due: Map<Row, number>) {
    this.world = world;
    this.due = due;
  }

  run(): void {
    const { from, delay } = this.world.columns(Tween);
    // With no delay, a tween starts from what was last shown, before an older one can move it.
    for (const row of this.due.keys()) if (!from[row] && delay[row] === 0 && this.canRun(row)) this.start(row);
    for (const row of this.due.keys()) this.takeTurn(row);
  }

  private takeTurn(row: Row): void {
    const dt = this.due.get(row);
    if (dt === undefined) return;
    this.due.delete(row);
    this.advance(row, dt);
  }

  private canRun(row: Row): boolean {
    const { world } = this;
    if (!world.has(row, Tween) || !world.enabled(row)) return false;
    if (!hasSubject(world, row)) world.despawn(row);
    const target = world.columns(Tween).target[row];
    return world.alive(row) && (target === undefined || world.enabled(target));
  }

  private advance(row: Row, dt: number): void {
    const { world } = this;
    const { elapsed, delay, from, order } = world.columns(Tween);
    if (!this.canRun(row)) return;
    const time = (elapsed[row] += dt) - delay[row];
    if (time < 0) return;
    if (!from[row]) {
      // It starts part-way through the step, so those that were there before it go first, whatever their rows.
      for (const rival of this.rivalsOf(row)) if (from[rival] || order[rival] < order[row]) this.takeTurn(rival);
      if (!this.canRun(row)) return;
      this.start(row);
      if (!world.alive(row)) return;
    }

    const tween = world.get(row, Tween);
    const { duration, runs, pingPong, easing } = tween;
    const isDone = runs > 0 && time >= duration * runs - 1e-9;
    const progress = duration > 0 ? time / duration : 0;
    const run = isDone ? runs - 1 : Math.floor(progress);
    const within = isDone ? 1 : progress - run;
    const share = ease(easing, pingPong && run % 2 === 1 ? 1 - within : within);
    const access = accessTo(world, tween);
    const changes = valuesAt(world, tween, access, share, isDone);
    if (Object.keys(changes).length > 0) access.set(changes);
    if (!isDone || !world.has(row, Tween)) return;
    if (hasSubject(world, row)) this.finish(world.entity(row), Math.max(0, time - duration * runs));
    else world.despawn(row);
  }

  private start(row: Row): void {
    const { world } = this;
    const { from, wasAutomatic, order } = world.columns(Tween);
    for (const rival of this.rivalsOf(row)) {
      if (!from[rival] || !world.alive(rival)) continue;
      if (order[rival] > order[row]) handOver(world, row, rival);
      else handOver(world, rival, row);
      if (!world.alive(row)) return;
    }
    const tween = world.get(row, Tween);
    [from[row], wasAutomatic[row]] = startingPoint(world, tween, accessTo(world, tween));
  }

  /** The other tweens that share a field with one, oldest first. */
  private rivalsOf(row: Row): Row[] {
    const { world } = this;
    const { target, shader, component, to, order } = world.columns(Tween);
    const isListed = this.bySubject !== undefined;
    const bySubject = (this.bySubject ??= new Map<unknown, Set<Row>>());
    for (const one of isListed ? [row] : world.query(Tween, includeDisabled).rows) {
      const subject = target[one] ?? shader[one];
      bySubject.set(subject, (bySubject.get(subject) ?? new Set<Row>()).add(one));
    }
    const names = Object.keys(to[row] ?? {});
    return [...(bySubject.get(target[row] ?? shader[row]) ?? [])]
      .filter((other) => other !== row && component[other] === component[row] && world.has(other, Tween))
      .filter((other) => names.some((name) => Object.hasOwn(to[other] ?? {}, name)))
      .sort((a, b) => order[a] - order[b]);
  }

  private finish(tween: Entity, spareSeconds: number): void {
    const { world } = this;
    const { after } = world.columns(Tween);
    const { target, despawnWhenDone } = world.get(tween, Tween);
    const followers = world.query(Tween, includeDisabled).rows.filter((row) => after[row] === tween);
    for (const row of followers) after[row] = undefined;
    world.emit(TweenDone, { tween, target });
    world.despawn(tween);
    try {
      world.deliverEvents();
    } finally {
      if (despawnWhenDone && target !== undefined) world.despawn(target);
    }
    // What is left of the step goes to the next in the sequence, so it keeps time at any frame rate.
    for (const row of followers) this.due.set(row, spareSeconds);
    for (const row of followers) this.takeTurn(row);
  }
}

/** Whether what a tween changes is still there. */
function hasSubject(world: World, row: Row): boolean {
  const columns = world.columns(Tween);
  const [target, component] = [columns.target[row], columns.component[row]];
  if (target === undefined) return columns.shader[row] !== undefined;
  if (component) return world.has(target, component);
  const fields = world.alive(target) && findMaterial(world, target)?.definition.schema.fields;
  return !!fields && Object.keys(columns.to[row] ?? {}).every((name) => name in fields);
}

/** An older tween that is left with no field still keeps time for its `onDone` and its sequence, unless it has no end. */
function handOver(world: World, older: Row, newer: Row): void {
  const { to, runs } = world.columns(Tween);
  const taken: Fields = to[newer] ?? {};
  const kept = Object.entries(to[older] ?? {}).filter(([name]) => !Object.hasOwn(taken, name));
  to[older] = Object.fromEntries(kept);
  if (kept.length === 0 && runs[older] === 0) world.despawn(older);
}
