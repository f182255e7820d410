const shared = {
  transform: { '\\.m?[jt]s$': ['@swc/jest', { jsc: { parser: { syntax: 'typescript' }, target: 'es2022' } }] },
  // These two dependencies come only as ES modules.
  transformIgnorePatterns: ['/node_modules/(?!maxrects-packer/|property-graph/)', '/scripts/.*\\.js$'],
  moduleNameMapper: {
    '^gloam$': '<rootDir>/app/index.ts',
    '^gloam/(pipeline|vite)$': '<rootDir>/cli/$1.ts',
    '^gloam/(.*)$': '<rootDir>/app/$1.ts',
  },
  roots: ['<rootDir>/test'],
};

export default {
  testTimeout: 60_000,
  projects: [
    { ...shared, displayName: 'node', testMatch: ['**/*.test.ts'], testPathIgnorePatterns: ['/test/browser/'] },
    {
      ...shared,
      displayName: 'browser',
      testMatch: ['**/test/browser/**/*.test.ts'],
      globalSetup: './test/browser/set-up.mjs',
      globalTeardown: './test/browser/tear-down.mjs',
    },
  ],
};
