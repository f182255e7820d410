import { join } from 'node:path';

const app = join(import.meta.dirname, '..', 'app');

/** Vite aliases that let the examples, stories and benchmarks import the package by its public names. */
export const alias = [
  { find: /^gloam$/, replacement: join(app, 'index.ts') },
  {
    find: /^gloam\/(browser|testing|saves|storybook|bounce|models|matter|net|pixi|spine|inspector)$/,
    replacement: join(app, '$1.ts'),
  },
];
