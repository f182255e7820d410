import { show } from '../show.ts';
import { createVillage } from './game.ts';

await show(await createVillage('..'));
