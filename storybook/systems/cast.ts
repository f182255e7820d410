import { defineSystem, findByName, Flipbook, GameObject, Sprite, Transform } from 'gloam';
import type { Atlas, Entity, GameOptions, Part, Phase, World } from 'gloam';
import { SMALL } from '../set.ts';

/** The settings of a system's story whose game runs one more function, which directs the scene. */
export function directed(
  run: (world: World, dt: number) => void,
  phase: Phase = 'fixed',
): { game: GameOptions; live: true } {
  return { game: { ...SMALL, systems: [defineSystem({ name: 'direct', phase, run })] }, live: true };
}

export const UNDIRECTED = { game: SMALL, live: true };

export const named = (world: World, name: string): Entity => findByName(world, name) as Entity;

/** The hero, standing on the ground. */
export function hero(art: Atlas, x = 0, animation = 'run'): Part[] {
  return [
    GameObject({ name: 'hero' }),
    Transform({ x, y: -36, z: 1 }),
    Flipbook({ animation: art.animation(animation) }),
  ];
}

/** Runs the hero to and fro, as far as `reach` each way. */
export function pace(world: World, reach: number): void {
  const phase = (world.time.elapsed * 70) / reach;
  world.set(named(world, 'hero'), Transform, { x: Math.sin(phase) * reach, scaleX: Math.cos(phase) < 0 ? -1 : 1 });
}

/** Something to stand on the ground. */
export function prop(art: Atlas, name: string, x: number): Part[] {
  return [Transform({ x, y: -48 }), Sprite({ image: art.frame(name), anchor: [0.5, 0] })];
}
