import { requestPath } from 'gloam';
import { systemStory } from 'gloam/storybook';
import { buildCrowd, buildMaze, buildTrack, MAZE_GOAL, spawnWalker } from '../maze.ts';
import { UNDIRECTED } from './cast.ts';

export default { title: 'Systems/Curves and paths' };

/** A plank rides a looping track, and turns with it. */
export const FollowCurves = {
  ...systemStory('follow-curves', { ...UNDIRECTED, build: (game) => buildTrack(game) }),
};

/** A search of the maze takes a few ticks, and then a coin walks the path. */
export const PathRequests = {
  ...systemStory('path-requests', {
    ...UNDIRECTED,
    async build(game) {
      const { art, tilemap } = await buildMaze(game);
      requestPath(game.world, spawnWalker(game.world, art), tilemap, MAZE_GOAL, { radius: 4, cellsPerTick: 10 });
    },
  }),
};

/** A heap of coins spreads out, and files through the maze. */
export const Crowds = {
  ...systemStory('crowds', { ...UNDIRECTED, build: (game) => buildCrowd(game) }),
};
