import { componentStory } from 'gloam/storybook';
import { buildLevel, options } from '../src/game.ts';
import { Lantern } from '../src/lantern.ts';

export default { title: 'Lantern' };

export const Steering = { ...componentStory(Lantern, { game: options, build: buildLevel }) };
