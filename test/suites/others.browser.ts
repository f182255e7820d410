import { getPriority, setPriority } from 'node:os';
import { runTogether, SOUND } from './together.ts';

// Sound is tested in real time, so this browser gives way to that one.
setPriority(Math.min(19, getPriority() + 15));
runTogether('**/*.browser.test.ts', [SOUND]);
