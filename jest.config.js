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
    {
      ...shared,
      displayName: 'node',
      testMatch: ['**/*.test.ts'],
      testPathIgnorePatterns: ['\\.browser\\.test\\.ts$'],
    },
    {
      ...shared,
      displayName: 'browser',
      testMatch: ['**/*.browser.test.ts'],
      globalSetup: './test/support/browser/set-up.mjs',
      globalTeardown: './test/support/browser/tear-down.mjs',
    },
  ],
};
