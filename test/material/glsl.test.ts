import { blur, createGame, defineFilter, materials, prepareShaders, Sprite } from 'gloam';
import 'gloam/models';
import { readFileSync } from 'node:fs';
import { globSync } from 'tinyglobby';
import { forecastOf } from '../../components/material/shader-forecast.ts';
import { Feature, TEXTURE_COUNT_SHIFT } from '../../src/material/shader-features.ts';
import { FILTER_VERTEX_SHADER } from '../../src/render/shaders/filter-shader.ts';
import { surfaceFragmentShader } from '../../src/render/shaders/fragment-shader.ts';
import { surfaceVertexShader } from '../../src/render/shaders/vertex-shaders.ts';

// Features are switched by the preprocessor, so these two kinds hold all of the code.
const KINDS = [2 << TEXTURE_COUNT_SHIFT, Feature.MODEL];
const vertexShaders = KINDS.map((features) => surfaceVertexShader(features, materials.emissive.definition));
const fragmentShaders = KINDS.map((features) => surfaceFragmentShader(features, materials.emissive.definition));
const FOLDERS = '{src,components,systems,app,examples,storybook,template,docs,bench}';
const files = globSync([`${FOLDERS}/**/*.{ts,md,glsl}`, 'README.md'], { ignore: ['**/node_modules/**'] });
const allGlsl = [...vertexShaders, ...fragmentShaders, ...files.map((file) => readFileSync(file, 'utf8'))].join('\n');

/** The first two arguments of each `smoothstep`. */
function edgesIn(glsl) {
  const argument = String.raw`((?:[^,()]|\((?:[^()]|\([^()]*\))*\))+)`;
  const calls = glsl.matchAll(new RegExp(String.raw`\bsmoothstep\(${argument},${argument},`, 'g'));
  return [...calls].map(([, low, high]) => [low.trim(), high.trim()]);
}

test('the shaders that are checked hold the code that lighting and models link', () => {
  expect(fragmentShaders[0]).toContain('vec3 gloamPointLights(');
  expect(fragmentShaders[1]).toContain('uniform vec3 uEmissive;');
  expect(vertexShaders[1]).toContain('uniform sampler2D uVertices;');
});

test('every member of a struct says that it is highp', () => {
  const members = [...allGlsl.matchAll(/\bstruct \w+ \{([^}]*)\}/g)].flatMap(([, body]) => body.match(/\S[^;]*;/g));
  expect(members.length).toBeGreaterThanOrEqual(6);
  expect(members.filter((member) => !/^(highp|bool|bvec)/.test(member))).toEqual([]);
});

test('the edges of every smoothstep rise, since GLSL leaves any other order undefined', () => {
  const risingByTheirRanges = [
    '0.5 * penetration to penetration + 1e-3',
    'detail.x to aim.w + 1e-5',
    // A vignette's radius is at most 0.99.
    'radius to 1.0',
  ];
  const edges = edgesIn(allGlsl);
  const doubtful = edges.filter(([low, high]) => !(Number(low) < Number(high))).map((pair) => pair.join(' to '));
  expect(edges.length).toBeGreaterThan(5);
  expect([...new Set(doubtful)].filter((pair) => !risingByTheirRanges.includes(pair))).toEqual([]);
});

test('every vertex shader reads attribute 0', () => {
  for (const shader of [...vertexShaders, FILTER_VERTEX_SHADER])
    expect(shader).toMatch(/layout\(location = 0\) in float gloamZero;[^]*gl_Position = .*gloamZero/);
});

test('a filter is prepared with those that it uses, and a refused call prepares nothing', () => {
  const { world } = createGame();
  const glsl = 'vec4 effect(vec2 uv) { return vec4(1.0); }';
  const names = () => [...forecastOf(world).filters].map(({ name }) => name);
  const haze = defineFilter({ name: 'haze', glsl, uses: [blur] });
  expect(() => prepareShaders(world, haze(), Sprite)).toThrow('Call it: Sprite()');
  expect(names()).toEqual([]);
  prepareShaders(world, haze());
  expect(names()).toEqual(['haze', 'blur', 'copy', 'gaussian']);
  expect(() => defineFilter({ name: 'odd', glsl, uses: [materials.lit] })).toThrow('a kind of filter');
});
