import { show } from '../show.ts';
import { createLavaCave } from './game.ts';

await show(await createLavaCave('..'));
