import { join } from 'node:path';
import everything from '../../jest.config.js';

/** The sweeps that `npm test` leaves to `npm run test:slow`, so that it ends within five minutes on two cores. */
export const SLOW_FILES = [
  'determinism/engines.browser.test.ts',
  'determinism/versions.test.ts',
  'draw/devices.browser.test.ts',
  'errors/slips.test.ts',
  'examples/*.browser.test.ts',
  'examples/playground.test.ts',
  'examples/survivors.test.ts',
  'formats/damage.test.ts',
  'inspector/*.browser.test.ts',
  'net/*.test.ts',
  'physics/containment.test.ts',
  'pipeline/build.test.ts',
  'pipeline/hot-swap.browser.test.ts',
  'pipeline/shipping.browser.test.ts',
  'project/api-guard.test.ts',
  'project/esbuild.test.ts',
  'project/floors.test.ts',
  'project/package.test.ts',
  'saves/compact.test.ts',
  'snapshot/snapshots.test.ts',
  'sound/*.browser.test.ts',
  'sprite/kept-looks.test.ts',
  'storybook/stories.test.ts',
  'storybook/storybook.browser.test.ts',
  'testing/pictures.browser.test.ts',
];

/** The project's jest configuration, for the files that match one of `only`, and none of `except`. */
export function suite({ only = ['**/*.test.ts'], except = [] }) {
  const patterns = [...only.map((path) => `**/test/${path}`), ...except.map((path) => `!**/test/${path}`)];
  const rootDir = join(import.meta.dirname, '../..');
  const projects = everything.projects.map((project) => ({ ...project, rootDir, testMatch: patterns }));
  return { ...everything, rootDir, projects };
}
