import { accessTo, Tween, TweenDone } from '../../components/tween.ts';
import type { Row } from '../../src/ecs/entity.ts';
import type { Field } from '../../src/ecs/field.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { World } from '../../src/ecs/world.ts';
import { ease } from '../../src/math/easing.ts';
import { clamp, lerp } from '../../src/math/geometry.ts';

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
  for (const row of rows.filter((one) => after[one] === undefined)) {
    const dt = seconds[clock[row]];
    if (dt !== undefined && world.alive(row)) advance(world, row, dt);
  }
}

function advance(world: World, row: Row, dt: number): void {
  const columns = world.columns(Tween);
  const tween = world.get(row, Tween);
  const { target, component, duration, delay, runs, pingPong, easing, to = {} } = tween;
  if (target !== undefined && !(component ? world.has(target, component) : world.alive(target)))
    return world.despawn(row);
  if (target !== undefined && !world.enabled(target)) return;
  const time = (columns.elapsed[row] += dt) - delay;
  if (time < 0) return;

  const { schema, values, set } = accessTo(world, tween);
  const from = (columns.from[row] ??= Object.fromEntries(Object.keys(to).map((name) => [name, values[name]])));
  const isDone = runs > 0 && time >= duration * runs - 1e-9;
  const progress = duration > 0 ? time / duration : 0;
  const run = isDone ? runs - 1 : Math.floor(progress);
  const within = isDone ? 1 : progress - run;
  const share = ease(easing, pingPong && run % 2 === 1 ? 1 - within : within);
  set(
    Object.fromEntries(
      Object.keys(to).map((name) => [
        name,
        share === 1 ? to[name] : between(from[name], to[name], share, schema.fields[name]),
      ]),
    ),
  );
  if (!isDone || !world.alive(row)) return;

  const entity = world.entity(row);
  world.emit(TweenDone, { tween: entity, target });
  world.despawn(entity);
  // What is left of the step goes to the next in the sequence, so it keeps time at any frame rate.
  for (const next of world.query(Tween).rows.filter((one) => columns.after[one] === entity)) {
    columns.after[next] = undefined;
    advance(world, next, Math.max(0, time - duration * runs));
  }
}

/** An easing that overshoots stops at the limits of the field. */
function between(from: unknown, to: unknown, share: number, { range = {} }: Field): unknown {
  if (typeof to === 'object') {
    const parts = Object.entries(to as object).map(([key, end]) => [key, lerp(Object(from)[key], end, share)]);
    return Array.isArray(to) ? parts.map(([, part]) => part) : Object.fromEntries(parts);
  }
  const { above, min = above === undefined ? -Infinity : above + 1e-9, max = Infinity, integer } = range;
  const value = clamp(lerp(from as number, to as number, share), min, max);
  return integer ? Math.round(value) : value;
}
