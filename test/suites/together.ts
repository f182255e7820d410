import { globSync } from 'tinyglobby';
import { shareBrowser } from '../support/browser.ts';

/** These test tools for developers, which no player's browser runs. */
const TOOLS = ['inspector/*', 'pipeline/*', 'storybook/*', 'testing/*'];
/** Which shaders an example needs is the same in every browser. How they load is tested in each, in test/material. */
const SAME_EVERYWHERE = ['examples/shaders.*'];
/** This starts two browsers of its own, and a server. The simulation's sameness is tested in each, in test/determinism. */
const ONLINE = ['net/*'];

export const SOUND = 'sound/*.browser.test.ts';

/** Declares the tests of many files as one, since starting Firefox for each file would take longer than its tests. */
export function runTogether(only, except = []) {
  shareBrowser();
  for (const path of globSync(only, {
    cwd: 'test',
    ignore: [...except, ...TOOLS, ...SAME_EVERYWHERE, ...ONLINE],
  }).sort())
    describe(path, () => void jest.requireActual(`../${path}`));
}
