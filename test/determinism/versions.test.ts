import { readFileSync } from 'node:fs';
import { SIMULATION_VERSION } from '../../src/snapshot/file.ts';
import { hashFunctions, hashScene } from './scene.ts';

// Users hold recordings of each released version, which must match to the last bit or be told why they do not. So when
// this fails, and the change is meant, raise SIMULATION_VERSION and add what the test then receives to the file under
// the new number. Never change the entry of a released version.
const stored = JSON.parse(readFileSync('test/stored/simulations.json', 'utf8'));

test('the simulation gives the results that are stored for SIMULATION_VERSION, which any change must raise', async () => {
  expect({ functions: hashFunctions(), scene: await hashScene('assets/files') }).toEqual(stored[SIMULATION_VERSION]);
}, 300_000);

test('SIMULATION_VERSION is the newest that is stored', () => {
  expect(Math.max(...Object.keys(stored).map(Number))).toBe(SIMULATION_VERSION);
});
