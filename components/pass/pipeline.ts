import { MAX_LAYER } from '../../src/draw/quad.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import type { World } from '../../src/ecs/world.ts';
import { needsHighRange, type FilterChain } from '../../src/filter/filter.ts';
import type { Color } from '../../src/math/color.ts';
import { hasFloats } from '../../src/pass/capabilities.ts';
import type { PassContext } from '../../src/pass/pass.ts';
import { definePass, PassList, type Pass } from '../../src/pass/pipeline.ts';
import type { RenderTarget, TargetOptions } from '../../src/pass/target.ts';
import { cameraValues } from '../camera/camera-view.ts';
import { activeCameras, Camera } from '../camera/camera.ts';
import { environmentOf, LayerFilters } from '../lighting/environment.ts';

const WORLD = ['world'];
const NOTHING = [0, 0, 0, 0];

const premultiplied = ({ r, g, b, a }: Color): number[] => [r * a, g * a, b * a, a];

function cameraOf({ camera }: PassContext, world: World): ReturnType<typeof cameraValues> {
  return cameraValues(world, camera === undefined ? camera : world.row(camera));
}

/** A picture that is drawn apart keeps the range of what it is drawn for, or has more if its filters need that. */
function borrowPicture(pass: PassContext, filters: FilterChain, options: TargetOptions): RenderTarget {
  const inFloats = hasFloats(pass.target, 16) || hasFloats(pass.target, 32) || needsHighRange(filters);
  const format = inFloats && pass.capabilities.halfFloatTargets ? 'rgba16f' : 'rgba8';
  return pass.borrowTarget({ format, depth: true, stencil: true, ...options });
}

/** A picture is drawn apart only if the pass that brings it back has not been taken out. */
function isInPipeline(world: World, pass: Pass): boolean {
  return world.resource(Pipeline).passes.includes(pass);
}

/** Whether a camera draws over another's picture. One that has a target to itself draws over its own last frame. */
function isOverlay({ camera }: PassContext, world: World): boolean {
  const { clear, target } = world.columns(Camera);
  const row = camera === undefined ? camera : world.row(camera);
  if (row === undefined || clear[row]) return false;
  return !target[row] || activeCameras(world).find((other) => target[other] === target[row]) !== row;
}

/** Whether a camera's picture must stay apart until it has been filtered. */
function isFilteredApart(pass: PassContext, world: World): boolean {
  const { filters } = cameraOf(pass, world);
  if (filters.length === 0 || !isInPipeline(world, cameraFilters)) return false;
  return needsHighRange(filters) || isOverlay(pass, world);
}

/** Brings a redirected picture, if there is one, to the camera's own viewport. It tells whether there was. */
function bringBack(pass: PassContext, world: World, filters: FilterChain): boolean {
  const picture = pass.target;
  pass.redirect();
  if (!picture || picture === pass.target) return false;
  if (cameraOf(pass, world).clear) pass.setState({ blend: 'none' });
  pass.composite(picture, filters);
  return true;
}

const bars = definePass({
  name: 'bars',
  scope: 'frame',
  run(pass, world) {
    const { barColor, filters } = environmentOf(world);
    if (needsHighRange(filters) && isInPipeline(world, frameFilters))
      pass.redirectCanvas(borrowPicture(pass, filters, { name: 'canvas' }));
    pass.clear({ color: premultiplied(barColor), depth: 1, stencil: 0 });
  },
});

/** What the lighting manifest puts here, so that only a game with lights bundles it. It is code, so games share no state. */
export const optionalPasses: { sunShadows?: Pass['run'] } = {};

const sunShadowPass = definePass({
  name: 'sun-shadows',
  run: (pass, world) => optionalPasses.sunShadows?.(pass, world),
});

const clear = definePass({
  name: 'clear',
  run(pass, world) {
    const { upscale, samples, filters, clear, clearColor = environmentOf(world).clearColor } = cameraOf(pass, world);
    const scale = pass.resolution;
    const isApart = scale !== 1 || samples > 1 || isFilteredApart(pass, world);
    const filtering = scale === 1 ? 'linear' : upscale;
    if (isApart) pass.redirect(borrowPicture(pass, filters, { name: 'camera', scale, filtering, samples }));
    pass.clear({ color: clear ? premultiplied(clearColor) : isApart ? NOTHING : undefined, depth: 1, stencil: 0 });
  },
});

const worldPass = definePass({
  name: 'world',
  run(pass, world) {
    if (world.query(LayerFilters).length === 0) return pass.draw({ tags: WORLD });
    let next = -MAX_LAYER;
    for (const [layer, filters] of filtersByLayer(world)) {
      if (next < layer) pass.draw({ tags: WORLD, layers: [[next, layer - 1]] });
      const picture = borrowPicture(pass, filters, { name: `layer ${layer}`, samples: pass.target?.options.samples });
      pass.setTarget(picture);
      pass.clear({ color: NOTHING, depth: 1, stencil: 0 });
      pass.draw({ tags: WORLD, layers: [layer] });
      pass.setTarget();
      pass.composite(picture, filters);
      next = layer + 1;
    }
    if (next <= MAX_LAYER) pass.draw({ tags: WORLD, layers: [[next, MAX_LAYER]] });
  },
});

function filtersByLayer(world: World): [layer: number, filters: FilterChain][] {
  const chains = new Map<number, FilterChain>();
  for (const row of world.query(LayerFilters)) {
    const { layer, filters } = world.get(row, LayerFilters);
    if (filters.length > 0) chains.set(layer, [...(chains.get(layer) ?? []), ...filters]);
  }
  return [...chains].sort(([a], [b]) => a - b);
}

const upscale = definePass({
  name: 'upscale',
  run(pass, world) {
    if (!isFilteredApart(pass, world)) return void bringBack(pass, world, []);
    const { filters, clear } = cameraOf(pass, world);
    const small = pass.target;
    if (!small || pass.resolution === 1) return;
    pass.redirect();
    pass.redirect(borrowPicture(pass, filters, { name: 'upscaled' }));
    pass.clear({ color: NOTHING, depth: 1, stencil: 0 });
    if (clear) pass.setState({ blend: 'none' });
    pass.composite(small);
  },
});

const cameraFilters: Pass = definePass({
  name: 'camera-filters',
  run(pass, world) {
    const { filters } = cameraOf(pass, world);
    if (!isFilteredApart(pass, world) || !bringBack(pass, world, filters)) pass.applyFilters(filters);
  },
});

const debug = definePass({ name: 'debug', run: (pass) => pass.draw({ tags: ['debug'] }) });

const gui = definePass({
  name: 'gui',
  scope: 'frame',
  run(pass) {
    pass.setCamera('overlay');
    pass.draw();
  },
});

const frameFilters: Pass = definePass({
  name: 'frame-filters',
  scope: 'frame',
  run(pass, world) {
    const { filters } = environmentOf(world);
    const picture = pass.target;
    if (!picture || !needsHighRange(filters)) return pass.applyFilters(filters);
    pass.redirectCanvas();
    pass.setState({ blend: 'none' });
    pass.composite(picture, filters);
  },
});

/** The passes that draw each frame. Insert, replace or remove any of them. */
export const Pipeline = defineLocal(
  'Pipeline',
  () => new PassList([bars, sunShadowPass, clear, worldPass, upscale, cameraFilters, debug, gui, frameFilters]),
);
