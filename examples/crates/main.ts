import { show } from '../show.ts';
import { createCrates } from './game.ts';

await show(await createCrates('..'));
