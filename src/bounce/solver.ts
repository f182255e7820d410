import type { Filter } from '../filter/filter.ts';
import type { Constants } from '../material/constants.ts';
import type { PassContext } from '../pass/pass.ts';
import { createTarget, type RenderTarget } from '../pass/target.ts';
import { firstRays, joinRays, mergeCones } from './cascades.ts';
import { describeCells, gatherLight, lightFaces, reflectLight } from './cells.ts';
import { addMaps, StepEaser, type LightMap, type Square } from './steps.ts';
import { BLOCKS, countStillFrames, findChanges } from './stillness.ts';
import { findThinWalls } from './walls.ts';

export const FILTERS = {
  findThinWalls: findThinWalls(),
  describeCells: describeCells(),
  findChanges: findChanges(),
  countStillFrames: countStillFrames(),
  reflectLight: reflectLight(),
  firstRays: firstRays(),
  joinRays: joinRays(),
  mergeCones: mergeCones(),
  gatherLight: gatherLight(),
  lightFaces: lightFaces(),
  addMaps,
};

function shapeOf(width: number, height: number, attachments = 1): Parameters<typeof createTarget>[0] {
  return { name: 'bounce', width, height, format: Array<'rgba16f'>(attachments).fill('rgba16f') };
}

function fill(pass: PassContext, target: RenderTarget, filter: Filter, constants: Constants): RenderTarget {
  pass.setTarget(target);
  pass.drawQuad(filter, constants);
  return target;
}

/** What one camera keeps from frame to frame. */
export class Solver {
  readonly side: number;
  /** The square that was last solved. */
  grid: Square | undefined;
  /** This grid's and the last one's. */
  private readonly ambientMaps: RenderTarget[];
  private readonly easer = new StepEaser();
  private readonly quarters: RenderTarget;
  private readonly stillFor = createTarget(shapeOf(1, 1));
  /** This frame's and the last one's. */
  private readonly cells: RenderTarget[];

  constructor(side: number) {
    this.side = side;
    this.ambientMaps = [0, 1].map(() => createTarget(shapeOf(2 * side, side)));
    this.quarters = createTarget(shapeOf(side, 4 * side));
    this.cells = [0, 1].map(() => createTarget(shapeOf(side, side, 4)));
  }

  /** Gives the ambient map. `scene` has the constants of `describeCells`. */
  solve(pass: PassContext, grid: Square, scene: Constants): LightMap {
    const { side, stillFor, quarters, grid: last = grid } = this;
    const [cells, lastCells] = this.cells.reverse();
    const [glow, passing, albedo, lamplight] = [0, 1, 2, 3].map((index) => cells.attachment(index));
    const [lastGlow, lastPassing, lastAlbedo, lastLamplight] = [0, 1, 2, 3].map((index) => lastCells.attachment(index));
    const toLast = [(grid.left - last.left) * side, (grid.bottom - last.bottom) * side, grid.area].map(
      (part) => part / last.area,
    );
    const hasMoved = toLast.join() !== '0,0,1';
    const step = (filter: Filter, constants: Constants, ...shape: Parameters<typeof shapeOf>): RenderTarget =>
      fill(pass, pass.borrowTarget(shapeOf(...shape)), filter, { stillFor, ...constants });
    this.grid = grid;

    const thin = step(FILTERS.findThinWalls, scene, side, side, 2);
    fill(pass, cells, FILTERS.describeCells, { ...scene, thin, thinColor: thin.attachment(1) });
    const both = { glow, passing, albedo, lamplight, lastGlow, lastPassing, lastAlbedo, lastLamplight };
    const changes = step(FILTERS.findChanges, both, BLOCKS, BLOCKS);
    pass.compute(stillFor, FILTERS.countStillFrames, { constants: { changes, hasMoved } });

    const light = step(FILTERS.reflectLight, { glow, passing, albedo, lamplight, quarters, toLast }, side, side);
    const levels: Constants[] = [];
    for (let span = 1; span <= side; span *= 2) {
      const [filter, below] = span === 1 ? [FILTERS.firstRays, { light, passing }] : [FILTERS.joinRays, levels.at(-1)];
      const rays = step(filter, { ...below, span }, (side / span) * (span + 1), 4 * side, 2);
      levels.push({ light: rays, passing: rays.attachment(1) });
    }
    // The levels of cones take turns in two targets, so that the last of them is the one that is kept.
    const cones = [quarters, pass.borrowTarget(shapeOf(side, 4 * side))];
    let above: RenderTarget | undefined;
    for (let level = levels.length - 2; level >= 0; level--) {
      const { light: longLight, passing: longPassing } = levels[level + 1];
      const constants = { ...levels[level], longLight, longPassing, above, stillFor, span: 1 << level };
      above = fill(pass, cones[level % 2], FILTERS.mergeCones, constants);
    }
    const sums = step(FILTERS.gatherLight, { glow, passing, quarters }, side, side, 2);
    const [map] = hasMoved ? this.ambientMaps.reverse() : this.ambientMaps;
    fill(pass, map, FILTERS.lightFaces, { stillFor, light: sums, toward: sums.attachment(1) });
    return this.easer.ease(pass, { ...grid, map }, hasMoved);
  }

  destroy(): void {
    for (const target of [...this.ambientMaps, this.quarters, this.stillFor, ...this.cells]) target.destroy();
    this.easer.destroy();
  }
}
