import { MAX_LAYER } from '../../src/draw/quad.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import type { World } from '../../src/ecs/world.ts';
import { copyFilter, type FilterChain } from '../../src/filter/filter.ts';
import type { Color } from '../../src/math/color.ts';
import type { PassContext } from '../../src/pass/pass.ts';
import { definePass, PassList } from '../../src/pass/pipeline.ts';
import { cameraValues } from '../camera/camera-view.ts';
import { environmentOf, LayerFilters } from '../lighting/environment.ts';
import { sunShadowPass } from '../lighting/sun.ts';

const WORLD = ['world'];

const premultiplied = ({ r, g, b, a }: Color): number[] => [r * a, g * a, b * a, a];

function cameraOf({ camera }: PassContext, world: World): ReturnType<typeof cameraValues> {
  return cameraValues(world, camera === undefined ? camera : world.row(camera));
}

const bars = definePass({
  name: 'bars',
  scope: 'frame',
  run: (pass, world) => pass.clear({ color: premultiplied(environmentOf(world).barColor), depth: 1, stencil: 0 }),
});

const clear = definePass({
  name: 'clear',
  run(pass, world) {
    const { resolution, upscale, clear, clearColor = environmentOf(world).clearColor } = cameraOf(pass, world);
    if (resolution !== 1) {
      pass.redirect(
        pass.borrowTarget({
          name: 'low resolution',
          scale: resolution,
          filtering: upscale,
          depth: true,
          stencil: true,
        }),
      );
    }
    const color = clear ? premultiplied(clearColor) : resolution !== 1 ? [0, 0, 0, 0] : undefined;
    pass.clear({ color, depth: 1, stencil: 0 });
  },
});

const worldPass = definePass({
  name: 'world',
  run(pass, world) {
    if (world.query(LayerFilters).length === 0) return pass.draw({ tags: WORLD });
    let next = -MAX_LAYER;
    for (const [layer, filters] of filtersByLayer(world)) {
      if (next < layer) pass.draw({ tags: WORLD, layers: [[next, layer - 1]] });
      const scene = pass.borrowTarget({ name: `layer ${layer}`, depth: true, stencil: true });
      pass.setTarget(scene);
      pass.clear({ color: [0, 0, 0, 0], depth: 1, stencil: 0 });
      pass.draw({ tags: WORLD, layers: [layer] });
      pass.applyFilters(filters);
      pass.setTarget();
      pass.setState({ blend: 'alpha' });
      pass.drawQuad(copyFilter(), { scene });
      pass.setState({ blend: undefined });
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
    const scene = pass.target;
    pass.redirect();
    if (scene === pass.target) return;
    if (!cameraOf(pass, world).clear) pass.setState({ blend: 'alpha' });
    pass.drawQuad(copyFilter(), { scene });
  },
});

const cameraFilters = definePass({
  name: 'camera-filters',
  run: (pass, world) => pass.applyFilters(cameraOf(pass, world).filters),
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

const frameFilters = definePass({
  name: 'frame-filters',
  scope: 'frame',
  run: (pass, world) => pass.applyFilters(environmentOf(world).filters),
});

/** The passes that draw each frame. Insert, replace or remove any of them. */
export const Pipeline = defineLocal(
  'Pipeline',
  () => new PassList([bars, sunShadowPass, clear, worldPass, upscale, cameraFilters, debug, gui, frameFilters]),
);
