import { Solver } from '../../../src/bounce/solver.ts';
import type { Square } from '../../../src/bounce/steps.ts';
import type { View } from '../../../src/camera/view.ts';
import type { Entity } from '../../../src/ecs/entity.ts';
import type { World } from '../../../src/ecs/world.ts';
import { GloamError } from '../../../src/errors.ts';
import type { DrawOptions, PassContext } from '../../../src/pass/pass.ts';
import type { RenderTarget } from '../../../src/pass/target.ts';
import { Pipeline } from '../../pass/pipeline.ts';
import { BounceLight } from '../bounce-light.ts';
import { FLOOR_TAG, hasLamps, hasOccluders, OUTLINES_TAG, SolvedSquares } from './stand-ins.ts';

/** The cells of the grid, and the pixels that the scene is drawn with, each way. */
const SIDES = { low: [64, 256], medium: [128, 512], high: [256, 512] };
/** The least side of the grid, over the longer side of the view. */
const MARGIN = 1.5;
/** The grid moves by this share of its side at a time. Most of its probes then stay on the same points of the world. */
const STRIDE = 1 / 16;
const DEPTH = 1e5;
const NOTHING = [0, 0, 0, 0];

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

/** A grid is kept until it is well too large, so that a zoom which wavers does not keep changing it. */
function areaFor(wanted: number, last = 0): number {
  return last >= wanted - 1e-6 && last <= stepped(wanted * 1.1) ? last : stepped(wanted - 1e-6);
}

function lookAt(pass: PassContext, { left, bottom, area }: Square): void {
  pass.setView(
    [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, -left - area / 2, -bottom - area / 2, 0, 1],
    [2 / area, 0, 0, 0, 0, 2 / area, 0, 0, 0, 0, -1 / DEPTH, 0, 0, 0, 0, 1],
  );
}

/** Draws what the solver needs to know of the scene. Those that would be empty are left out. */
function drawPictures(pass: PassContext, world: World, camera: Entity): Record<string, RenderTarget | undefined> {
  const { walls, glass, sources, bounce, lamps, quality } = world.get(camera, BounceLight);
  const [cells, pixels] = SIDES[quality];
  const picture = (options: DrawOptions, side = pixels): RenderTarget => {
    const shape = { width: side, height: side, depth: true, stencil: true };
    const target = pass.borrowTarget({ name: 'bounce scene', format: 'rgba16f', ...shape });
    pass.setTarget(target);
    pass.clear({ color: NOTHING, depth: 1, stencil: 0 });
    pass.draw({ tags: ['world'], direct: false, ambient: '#fff', ...options });
    return target;
  };
  const occluders = hasOccluders(world) ? picture({}) : undefined;
  if (occluders) {
    pass.setState({ colorMask: [false, false, false, true] });
    pass.clear({ color: NOTHING });
    pass.draw({ tags: [OUTLINES_TAG], direct: false });
    pass.setState({ colorMask: undefined });
  }
  const isFed = lamps * bounce > 0 && hasLamps(world);
  return {
    occluders,
    unlit: picture({ layers: sources, ambient: '#000' }),
    walls: walls && picture({ layers: walls }),
    glass: glass && picture({ layers: glass }),
    lamplit: isFed ? picture({ tags: [FLOOR_TAG], ambient: '#000', direct: true }, cells) : undefined,
  };
}

function lightCamera(pass: PassContext, world: World, camera: Entity, solver: Solver): void {
  const { power, bounce, lamps, sky, horizon, quality, area: own } = world.get(camera, BounceLight);
  const { x, y } = pass.view;
  const wanted = own ?? extentOf(pass.view) * MARGIN;
  const area = own ?? areaFor(wanted, solver.grid?.area);
  const [left, bottom] = [x, y].map((part) => (Math.round(part / (area * STRIDE)) * STRIDE - 0.5) * area);
  const cellSize = area / solver.side;
  const grid = { left, bottom, area };
  world.resource(SolvedSquares).set(camera, grid);
  lookAt(pass, grid);
  const lit = solver.solve(pass, grid, {
    ...drawPictures(pass, world, camera),
    ...{ power, bounce, lamps, sky, cellSize },
    samples: SIDES[quality][1] / solver.side,
    horizon: horizon === undefined ? -1 : (horizon - bottom) / cellSize,
    middle: [(x - left) / cellSize, (y - bottom) / cellSize],
    reach: (wanted * (1 - STRIDE)) / 2 / cellSize,
  });
  lookAt(pass, lit);
  pass.share({ ambientMap: lit.map, ambientMatrix: pass.view });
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
    world.resource(SolvedSquares).clear();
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
