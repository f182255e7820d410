import { show } from '../show.ts';
import { createStress } from './game.ts';

await show(await createStress('..'));
