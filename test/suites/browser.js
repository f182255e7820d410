import { suite } from './suite.js';

// These test tools for developers, which no player's browser runs.
export default suite({ only: ['**/*.browser.test.ts'], except: ['inspector/*', 'pipeline/*', 'storybook/*'] });
