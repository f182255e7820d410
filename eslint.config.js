import js from '@eslint/js';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import { importX } from 'eslint-plugin-import-x';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript-eslint';
import { publicApiOnly } from './scripts/public-api-rule.js';

/** Each floor imports only from the floors before it. */
const FLOORS = ['src', 'components', 'systems', 'app', 'cli'];
const USERS = ['examples', 'storybook', 'bench'];
const OUTSIDE = [...USERS, 'test', 'assets', 'scripts'];
const HEADLESS = readdirSync(join(import.meta.dirname, 'src'))
  .filter((name) => name !== 'render' && name !== 'platform')
  .map((name) => `src/${name}`);
const inside = (folders) => folders.map((folder) => `${folder}/**/*.ts`);

const zones = [
  ...FLOORS.map((floor, level) => ({
    target: floor,
    from: [...FLOORS.slice(level + 1), ...OUTSIDE],
    message: `${floor}/ imports only from the floors beneath it.`,
  })),
  {
    target: ['components', 'systems', 'cli', ...HEADLESS],
    from: ['src/render', 'src/platform'],
    message: 'Headless code never loads the stage or the DOM.',
  },
  { target: 'src/render', from: 'src/ecs', message: 'The stage reads draw lists, never the world.' },
  {
    target: 'systems',
    from: 'systems',
    message: "A system never calls another. Share through its feature's components/*/internal/.",
  },
];

const bans = {
  pixi: { regex: '^pixi\\.js', message: 'Only src/render/ imports pixi.js.' },
  matter: { regex: '^matter-js', message: 'Only src/physics/ and the matter folders import matter-js.' },
  bitecs: { regex: '^bitecs', message: 'Only src/ecs/ and src/bitecs/ import bitecs.' },
  node: { regex: '^node:', message: 'Only cli/ imports Node modules.' },
  self: { regex: '^gloam(/|$)', message: 'Inside the package, import by path.' },
};
const banAllBut = (files, allowed) => ({
  files,
  rules: {
    'no-restricted-imports': ['error', { patterns: Object.values(bans).filter((ban) => ban !== allowed) }],
  },
});

const exportAll = { selector: 'ExportAllDeclaration', message: 'Export by name.' };

/** Engines differ in the last bits of these, and so of the functions of gl-matrix that call them. */
const nativeMaths = [
  "MemberExpression[object.name='Math'][property.name=/^(a?(sin|cos|tan)h?|atan2|exp|expm1|log(2|10|1p)?|pow|hypot|cbrt)$/]",
  "VariableDeclarator[init.name='Math']",
  // Squares and whole powers of two are the same everywhere.
  "BinaryExpression[operator='**']:not([right.value=2]):not([left.value=2][right.raw=/^\\d+$/])",
  "AssignmentExpression[operator='**=']:not([right.value=2])",
  'MemberExpression[object.name=/^(mat|vec|quat)(2d?|3|4)?$/][property.name=/^(rotate|from[XYZ]?Rotation$|fromEuler|perspective|rotationTo|s[lq]+erp|[gs]et(Axis)?Angle|(signedA|a)ngle|exp|ln|pow|random)/]',
].map((selector) => ({ selector, message: 'Engines differ here. Use sin, pow and the like from src/math/ or gloam.' }));
const locale = {
  selector: 'Identifier[name=/^(localeCompare|toLocale\\w+|Collator)$/]',
  message: "The simulation must not depend on the player's locale.",
};

/** These keep the native functions. They only draw, or read devices before input is recorded, and feed nothing back. */
const OUTSIDE_SIMULATION = [
  ...inside(['src/render', 'src/platform', 'src/draw', 'src/filter', 'src/lighting', 'components/lighting']),
  ...inside(['app/inspector', 'app/storybook', 'app/testing']),
  'systems/*/draw-*.ts',
  'src/math/radix-sort.ts',
  'src/sprite/shared-looks.ts',
  'src/text/canvas-font.ts',
];

export default defineConfig(
  { ignores: ['dist', 'out', 'assets/files'] },
  js.configs.recommended,
  ts.configs.strict,
  {
    languageOptions: { globals: globals.node },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts', '.js'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [createTypeScriptImportResolver()],
    },
    rules: {
      eqeqeq: 'error',
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'import-x/no-restricted-paths': ['error', { zones }],
      'no-restricted-syntax': ['error', exportAll],
    },
  },
  {
    files: inside(FLOORS),
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  banAllBut(inside(FLOORS)),
  banAllBut(inside(['src/render']), bans.pixi),
  banAllBut(inside(['src/physics', 'src/matter', 'components/matter', 'systems/matter']), bans.matter),
  banAllBut(inside(['src/ecs', 'src/bitecs']), bans.bitecs),
  banAllBut(inside(['cli']), bans.node),
  {
    files: inside(['src', 'components', 'systems']),
    ignores: inside(['src/render', 'src/platform']),
    rules: {
      'no-restricted-globals': ['error', 'window', 'document', 'navigator', 'performance', 'Date', 'setTimeout'],
      'no-restricted-properties': ['error', { object: 'Math', property: 'random', message: 'Use world.random.' }],
    },
  },
  {
    files: inside(['src', 'components', 'systems', 'app', 'examples', 'template/**/src']),
    ignores: OUTSIDE_SIMULATION,
    rules: { 'no-restricted-syntax': ['error', exportAll, ...nativeMaths, locale] },
  },
  {
    // These built-ins prove that the extension API is enough. Beyond it, they have only their own feature's files.
    files: [
      'systems/text/**/*.ts',
      'src/text/lettering.ts',
      'systems/debug/draw-lines.ts',
      '{src,components}/bounce/**/*.ts',
    ],
    plugins: { gloam: { rules: { 'public-api-only': publicApiOnly } } },
    rules: { 'gloam/public-api-only': 'error' },
  },
  {
    files: inside(USERS),
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: `^(\\.\\./)+(${FLOORS.join('|')})/`, message: 'Use the public entry points.' }] },
      ],
    },
  },
);
