import { show } from '../show.ts';
import { createDungeon } from './game.ts';

await show(await createDungeon('..'));
