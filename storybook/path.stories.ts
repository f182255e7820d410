import { CrowdAgent, FollowCurve, PathRequest, Transform } from 'gloam';
import { componentStory, systemStory } from 'gloam/storybook';
import { buildCrowd, buildMaze, buildTrack, chase, MAZE_GOAL, spawnWalker } from './maze.ts';
import { SMALL } from './set.ts';
import { directed } from './systems/cast.ts';

export default { title: 'Curves and paths' };

export const followCurve = {
  name: 'FollowCurve',
  ...componentStory(FollowCurve, {
    values: { speed: 70, end: 'loop', turns: true },
    game: SMALL,
    live: true,
    build: buildTrack,
  }),
};

export const pathRequest = {
  name: 'PathRequest',
  ...componentStory(PathRequest, {
    live: true,
    values: { radius: 4, cellsPerTick: 10, to: MAZE_GOAL },
    game: SMALL,
    async build(game, part) {
      const { world } = game;
      const { art, tilemap } = await buildMaze(game);
      const walker = spawnWalker(world, art, part);
      const { x, y } = world.get(walker, Transform);
      world.set(walker, PathRequest, { tilemap, from: [x, y] });
    },
  }),
};

export const crowdAgent = {
  name: 'CrowdAgent',
  ...componentStory(CrowdAgent, { live: true, values: { radius: 3, goal: MAZE_GOAL }, game: SMALL, build: buildCrowd }),
};

/** Coins from all over the maze find their way to one place. */
export const FlowField = {
  ...systemStory('direct', {
    ...directed(chase),
    build: buildMaze,
  }),
};
