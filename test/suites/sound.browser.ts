import { runTogether, SOUND } from './together.ts';

runTogether(SOUND);
