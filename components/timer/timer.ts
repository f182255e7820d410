import { checkWorld } from '../../src/ecs/check-world.ts';
import { defineComponent, type Component } from '../../src/ecs/component.ts';
import type { Entity, Row } from '../../src/ecs/entity.ts';
import { defineEvent } from '../../src/ecs/events.ts';
import { field } from '../../src/ecs/field.ts';
import { defineStartOrder } from '../../src/ecs/start-order.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkCallbacks, checkOptions } from '../../src/errors.ts';

const fields = {
  /** In seconds. */
  duration: field.number(1, { min: 0 }),
  /** Seconds so far. */
  elapsed: 0,
  /** Whether it starts again each time. */
  repeat: false,
  /** The entity that it ends with, and that it waits for while that is disabled. */
  owner: field.entity(),
  /** Of two timers that run out in one tick, the one with the lesser fires first. `startTimer` numbers them in turn. */
  order: 0,
};

const startOrder = defineStartOrder(() => Timer);

/** Counts ticks, and sends `TimerFired`. It is an entity of its own, which is despawned when it is over. */
export const Timer: Component<typeof fields> = defineComponent('Timer', fields, {
  hashed: { order: 'never' },
  ...startOrder.hooks,
  owner: (world, timer) => world.get(timer, Timer).owner,
});

/** Sent each time that a timer runs out. A listener can be on the timer or on its owner. */
export const TimerFired = defineEvent<{ readonly timer: Entity; readonly owner: Entity | undefined }>('TimerFired', {
  about: ({ timer, owner }) => (owner === undefined ? [timer] : [timer, owner]),
});

/** What `startTimer` takes. */
export interface TimerOptions {
  /** Whether it starts again each time. */
  readonly repeat?: boolean;
  /** The entity that it ends with. */
  readonly owner?: Entity | Row;
  /** Called each time that it runs out. */
  onFire?(): void;
}

/** Starts a timer on the world's clock. */
export function startTimer(world: World, duration: number, options: TimerOptions = {}): Entity {
  checkWorld('startTimer', world);
  checkOptions('startTimer', options, ['repeat', 'owner', 'onFire']);
  checkCallbacks('startTimer', options, 'onFire');
  const { repeat, owner, onFire } = options;
  const part = Timer({ duration, repeat, owner: owner === undefined ? owner : world.entity(owner) });
  const timer = world.spawn(part, Timer({ order: startOrder.next(world) }));
  // An earlier listener to the same event may have despawned the owner.
  if (onFire)
    world.on(TimerFired, timer, (event) => (event.owner === undefined || world.alive(event.owner)) && onFire());
  return timer;
}

/** Has a running timer count from 0 again. */
export function restartTimer(world: World, timer: Entity | Row): void {
  checkWorld('restartTimer', world);
  world.set(timer, Timer, { elapsed: 0 });
}

/** Ends a timer. It does nothing if the timer is over. */
export function cancelTimer(world: World, timer: Entity | Row): void {
  checkWorld('cancelTimer', world);
  if (world.alive(timer)) world.despawn(world.rowWith(timer, Timer));
}
