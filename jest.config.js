const shared = {
  transform: { '\\.[jt]s$': ['@swc/jest', { jsc: { parser: { syntax: 'typescript' }, target: 'es2022' } }] },
  // It ships only as an ES module.
  transformIgnorePatterns: ['/node_modules/(?!pixelmatch)'],
  moduleNameMapper: { '^gloam$': '<rootDir>/app/index.ts', '^gloam/(.*)$': '<rootDir>/app/$1.ts' },
  roots: ['<rootDir>/test'],
};

export default {
  testTimeout: 60_000,
  projects: [
    { ...shared, displayName: 'node', testMatch: ['**/*.test.ts'], testPathIgnorePatterns: ['/test/browser/'] },
    { ...shared, displayName: 'browser', testMatch: ['**/test/browser/**/*.test.ts'] },
  ],
};
