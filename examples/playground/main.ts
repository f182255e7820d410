import { show } from '../show.ts';
import { createPlayground } from './game.ts';

await show(await createPlayground('..', navigator.maxTouchPoints > 0));
