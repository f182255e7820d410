import { CollisionObject, defineComponent, defineResource, defineSystem, teleport, TriggerEntered } from 'gloam';
import { Hero } from './hero.ts';

export const Coin = defineComponent('Coin');

/** Sends the hero back to the start. */
export const Hazard = defineComponent('Hazard');

export const Flag = defineComponent('Flag');

/** How the level is going. */
export const Progress = defineResource('Progress', () => ({
  coins: 0,
  total: 0,
  hasWon: false,
  start: { x: 0, y: 0 },
}));

export const touchThings = defineSystem({
  name: 'touch-things',
  phase: 'fixed',
  after: 'physics',
  run(world) {
    const progress = world.resource(Progress);
    for (const { trigger, other } of world.read(TriggerEntered)) {
      if (!world.has(other.entity, Hero)) continue;
      if (world.has(trigger.entity, Flag)) progress.hasWon = true;
      if (world.has(trigger.entity, Hazard)) {
        teleport(world, other.entity, progress.start);
        world.set(other.entity, CollisionObject, { vx: 0, vy: 0 });
      }
      if (world.has(trigger.entity, Coin)) {
        progress.coins++;
        world.despawn(trigger.entity);
      }
    }
  },
});
