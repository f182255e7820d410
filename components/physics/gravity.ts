import { defineResource } from '../../src/ecs/resource.ts';

/** The pull on dynamic bodies, in pixels per second squared. It starts as the game's `gravity` option. */
export const Gravity = defineResource('Gravity', () => ({ x: 0, y: 0 }));
