import { suite } from './suite.js';

// Each of these runs many test files on one browser. One waits for sounds, while the other keeps a core busy.
const together = suite({ only: ['suites/*.browser.ts'] });
const browser = together.projects.find(({ displayName }) => displayName === 'browser');

export default { ...together, projects: [{ ...browser, testPathIgnorePatterns: [] }], maxWorkers: 2 };
