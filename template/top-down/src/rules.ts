import { defineComponent, defineResource, defineSystem, hypot, Transform, type Row } from 'gloam';
import { Hero } from './hero.ts';
import { Slime } from './slime.ts';

export const Key = defineComponent('Key');

export const Door = defineComponent('Door');

/** How the level is going. */
export const Progress = defineResource('Progress', () => ({
  hasKey: false,
  outcome: 'playing' as 'playing' | 'caught' | 'escaped',
}));

export const touchThings = defineSystem({
  name: 'touch-things',
  phase: 'fixed',
  after: 'physics',
  run(world) {
    const progress = world.resource(Progress);
    world.each([Hero, Transform], (_, { x, y }, hero) => {
      const near = (reach: number) => (row: Row) => {
        const place = world.get(row, Transform);
        return hypot(place.x - x, place.y - y) < reach;
      };
      for (const key of [...world.query(Key)].filter(near(10))) {
        progress.hasKey = true;
        world.despawn(key);
      }
      if ([...world.query(Slime)].some(near(11))) progress.outcome = 'caught';
      if (progress.hasKey && [...world.query(Door)].some(near(16))) progress.outcome = 'escaped';
      if (progress.outcome !== 'playing') world.despawn(hero);
    });
  },
});
