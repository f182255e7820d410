import { show } from '../show.ts';
import { createSurvivors } from './game.ts';

await show(await createSurvivors('..'));
