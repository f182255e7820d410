import { defineComponent, defineSystem, Flipbook, Light, Transform } from 'gloam';
import type { Animation, Entity, Part, Vec2, World } from 'gloam';

/** Plays an animation once, at a place, and then cleans it up. */
export function burst(world: World, animation: Animation, [x, y]: Vec2, ...extras: Part[]): Entity {
  return world.spawn(
    Transform({ x, y, z: 0.5 }),
    Flipbook({ animation, playback: 'once-forward', rate: 1.6, despawnWhenDone: true }),
    ...extras,
  );
}

/** A light that dies away as its entity's animation plays. */
export const Flash = defineComponent('Flash', { power: 2 }, { requires: [Light, Flipbook] });

export const flash = defineSystem({
  name: 'flash',
  phase: 'update',
  run(world) {
    const { power: peak } = world.columns(Flash);
    const { cursor } = world.columns(Flipbook);
    const { power } = world.columns(Light);
    for (const row of world.query(Flash)) power[row] = peak[row] * (1 - cursor[row]);
  },
});
