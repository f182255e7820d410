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
    world.each([Light, Flash, Flipbook], (light, { power }, { cursor }) => {
      light.power = power * (1 - cursor);
    });
  },
});
