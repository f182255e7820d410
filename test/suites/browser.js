import { suite } from './suite.js';

// These test tools for developers, which no player's browser runs.
const TOOLS = ['inspector/*', 'pipeline/*', 'storybook/*', 'testing/*'];
// Which shaders an example needs is the same in every browser. How they load is tested in each, in test/material.
const SAME_EVERYWHERE = ['examples/shaders.*'];

export default suite({ only: ['**/*.browser.test.ts'], except: [...TOOLS, ...SAME_EVERYWHERE] });
