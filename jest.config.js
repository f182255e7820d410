import { availableParallelism } from 'node:os';

const shared = {
  transform: {
    '\\.m?[jt]s$': [
      '<rootDir>/scripts/jest-transform.js',
      { jsc: { parser: { syntax: 'typescript' }, target: 'es2022', transform: { useDefineForClassFields: false } } },
    ],
  },
  // These dependencies come only as ES modules.
  transformIgnorePatterns: [
    '/node_modules/(?!linebreak/|unicode-trie/|maxrects-packer/|meshoptimizer/|property-graph/|rou3/)',
    '/scripts/.*\\.js$',
  ],
  moduleNameMapper: {
    '^gloam$': '<rootDir>/app/index.ts',
    '^gloam/(pipeline|vite)$': '<rootDir>/cli/$1.ts',
    '^gloam/(.*)$': '<rootDir>/app/$1.ts',
  },
  // A global is slow to reach from inside jest's sandbox, and these are in the hot loops.
  sandboxInjectedGlobals: [
    'Math',
    'Number',
    'Object',
    'Array',
    'Map',
    'Set',
    'String',
    'JSON',
    'Symbol',
    'ArrayBuffer',
  ],
  testMatch: ['**/*.test.ts'],
  roots: ['<rootDir>/test'],
};

export default {
  testTimeout: 120_000,
  // jest would leave one core idle, which is half of a small machine.
  maxWorkers: Math.max(2, availableParallelism() - 1),
  projects: [
    {
      ...shared,
      displayName: 'node',
      testPathIgnorePatterns: ['\\.browser\\.test\\.ts$'],
    },
    {
      ...shared,
      displayName: 'browser',
      testPathIgnorePatterns: ['(?<!\\.browser)\\.test\\.ts$'],
      globalSetup: './test/support/browser/set-up.mjs',
      globalTeardown: './test/support/browser/tear-down.mjs',
    },
  ],
};
