import { show } from '../show.ts';
import { createCave } from './game.ts';

await show(await createCave('', navigator.maxTouchPoints > 0));
