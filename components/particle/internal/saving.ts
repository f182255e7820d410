import { section } from '../../../src/snapshot/section.ts';
import { Swarms } from '../particles.ts';

export const swarms = section({
  save: (world) =>
    Array.from(world.resource(Swarms), ([entity, { swarms, random, isDone }]) => ({
      entity,
      random: random.state,
      isDone,
      swarms: swarms.map(({ living, time, last, sources }) => ({
        data: living.slice(),
        time,
        last,
        ...(sources && { sources }),
      })),
    })),
  forget: (world) => world.resource(Swarms).clear(),
  restore(world, saved = []) {
    for (const { entity, random, isDone, swarms } of saved) {
      const state = world.resource(Swarms).get(entity);
      if (!state) continue;
      state.random.state = random;
      state.isDone = isDone;
      swarms.forEach(({ data, time, last, sources = [] }, i) => {
        const swarm = state.swarms[i];
        if (swarm) Object.assign(swarm, { living: data, time, last, sources: swarm.sources && sources });
      });
    }
  },
});
