import { Solver, type Grid } from '../../../src/bounce/solver.ts';
import type { View } from '../../../src/camera/view.ts';
import type { Entity } from '../../../src/ecs/entity.ts';
import type { World } from '../../../src/ecs/world.ts';
import { GloamError } from '../../../src/errors.ts';
import type { DrawOptions, PassContext } from '../../../src/pass/pass.ts';
import type { RenderTarget } from '../../../src/pass/target.ts';
import { Pipeline } from '../../pass/pipeline.ts';
import { BounceLight } from '../bounce-light.ts';

/** The cells of the grid, and the pixels that the scene is drawn with, each way. */
const SIDES = { low: [64, 256], medium: [128, 512], high: [256, 512] };
/** The least side of the grid, over the longer side of the view. */
const MARGIN = 1.5;
/** The grid moves by this share of its side at a time. Most of its probes then stay on the same points of the world. */
const STRIDE = 1 / 16;
const DEPTH = 1e5;

/** The longer side of the upright box around what a flat view shows. */
function extentOf({ projection, fromEye }: View): number {
  const [across, up] = [Math.abs(fromEye[0]), Math.abs(fromEye[1])];
  const [width, height] = [2 / projection[0], 2 / projection[5]];
  return Math.max(across * width + up * height, up * width + across * height);
}

/** The least of 1, 1.5, 2, 3, 4, 6 and so on that is large enough, so that a zoom seldom changes the grid. */
function stepped(least: number): number {
  let size = 1;
  while (size * 1.5 < least) size *= 2;
  return size >= least ? size : size * 1.5;
}

function lightCamera(pass: PassContext, world: World, camera: Entity, solver: Solver): void {
  const {
    walls,
    glass,
    sources,
    power,
    bounce,
    lamps,
    sky,
    horizon,
    quality,
    area: own,
  } = world.get(camera, BounceLight);
  const { x, y } = pass.view;
  const wanted = own ?? extentOf(pass.view) * MARGIN;
  const area = own ?? stepped(wanted - 1e-6);
  const [middleX, middleY] = [x, y].map((part) => Math.round(part / (area * STRIDE)) * area * STRIDE);
  const cellSize = area / solver.side;
  const grid: Grid = { left: middleX - area / 2, bottom: middleY - area / 2, cellSize };
  pass.setView(
    [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, -middleX, -middleY, 0, 1],
    [2 / area, 0, 0, 0, 0, 2 / area, 0, 0, 0, 0, -1 / DEPTH, 0, 0, 0, 0, 1],
  );

  const [, pixels] = SIDES[quality];
  const picture = (options: DrawOptions): RenderTarget => {
    const shape = { width: pixels, height: pixels, depth: true, stencil: true };
    const target = pass.borrowTarget({ name: 'bounce scene', format: 'rgba16f', ...shape });
    pass.setTarget(target);
    pass.clear({ color: [0, 0, 0, 0], depth: 1, stencil: 0 });
    pass.draw({ tags: ['world'], direct: false, ...options });
    return target;
  };
  const ambientMap = solver.solve(pass, grid, {
    unlit: picture({ layers: sources, ambient: '#000' }),
    walls: walls && picture({ layers: walls, ambient: '#fff' }),
    lamplit: walls && lamps * bounce > 0 ? picture({ layers: walls, ambient: '#000', direct: true }) : undefined,
    glass: glass && picture({ layers: glass, ambient: '#fff' }),
    ...{ power, bounce, lamps, sky, cellSize },
    horizon: horizon === undefined ? -1 : (horizon - grid.bottom) / cellSize,
    middle: [(x - grid.left) / cellSize, (y - grid.bottom) / cellSize],
    reach: (wanted * (1 - STRIDE)) / 2 / cellSize,
  });
  pass.share({ ambientMap, ambientMatrix: pass.view });
}

export function addBouncePasses(world: World): void {
  const solvers = new Map<Entity, Solver>();
  const used = new Set<Solver>();
  const warned = new Set<string>();
  const refuse = (reason: string): void => {
    if (!warned.has(reason)) world.warn(new GloamError('unsupported', `BounceLight is off: ${reason}.`));
    warned.add(reason);
  };

  const free = (): void => {
    for (const [camera, solver] of solvers) {
      if (used.has(solver)) continue;
      solver.destroy();
      solvers.delete(camera);
    }
    used.clear();
  };
  const run = (pass: PassContext): void => {
    const { camera, view } = pass;
    if (camera === undefined || !world.has(camera, BounceLight)) return;
    if (!pass.capabilities.halfFloatTargets) return refuse('this device cannot draw into float targets');
    if (view.isPerspective || view.fromEye[10] < 0.9999) return refuse('its camera is in perspective or tilted');
    const [side] = SIDES[world.get(camera, BounceLight).quality];
    let solver = solvers.get(camera);
    if (solver?.side !== side) {
      solver?.destroy();
      solvers.set(camera, (solver = new Solver(side)));
    }
    used.add(solver);
    lightCamera(pass, world, camera, solver);
  };
  world.resource(Pipeline).insert({ name: 'bounce-clean-up', scope: 'frame', run: free }, { after: 'bars' });
  world.resource(Pipeline).insert({ name: 'bounce', run }, { before: 'clear' });
}
