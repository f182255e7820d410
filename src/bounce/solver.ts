import type { Filter } from '../filter/filter.ts';
import type { Constants } from '../material/constants.ts';
import type { PassContext } from '../pass/pass.ts';
import { createTarget, type RenderTarget } from '../pass/target.ts';
import { firstRays, joinRays, mergeCones } from './cascades.ts';
import { describeCells, gatherLight, lightFaces, reflectLight } from './cells.ts';
import { BLOCKS, countStillFrames, findChanges } from './stillness.ts';

/** The square of the world that is solved: its bottom left corner and the side of a cell, in pixels. */
export interface Grid {
  readonly left: number;
  readonly bottom: number;
  readonly cellSize: number;
}

export const FILTERS = {
  describeCells: describeCells(),
  findChanges: findChanges(),
  countStillFrames: countStillFrames(),
  reflectLight: reflectLight(),
  firstRays: firstRays(),
  joinRays: joinRays(),
  mergeCones: mergeCones(),
  gatherLight: gatherLight(),
  lightFaces: lightFaces(),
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
  private readonly ambientMap: RenderTarget;
  private readonly quarters: RenderTarget;
  private readonly stillFor = createTarget(shapeOf(1, 1));
  /** This frame's and the last one's. */
  private readonly cells: RenderTarget[];
  private grid: Grid | undefined;

  constructor(side: number) {
    this.side = side;
    this.ambientMap = createTarget(shapeOf(2 * side, side));
    this.quarters = createTarget(shapeOf(side, 4 * side));
    this.cells = [0, 1].map(() => createTarget(shapeOf(side, side, 3)));
  }

  /** Gives the ambient map. `scene` has the constants of `describeCells`. */
  solve(pass: PassContext, grid: Grid, scene: Constants): RenderTarget {
    const { side, stillFor, quarters, grid: last = grid } = this;
    const [cells, lastCells] = this.cells.reverse();
    const [glow, passing, albedo] = [0, 1, 2].map((index) => cells.attachment(index));
    const [lastGlow, lastPassing, lastAlbedo] = [0, 1, 2].map((index) => lastCells.attachment(index));
    const toLast = [grid.left - last.left, grid.bottom - last.bottom, grid.cellSize].map(
      (part) => part / last.cellSize,
    );
    const step = (filter: Filter, constants: Constants, ...shape: Parameters<typeof shapeOf>): RenderTarget =>
      fill(pass, pass.borrowTarget(shapeOf(...shape)), filter, { stillFor, ...constants });
    this.grid = grid;

    fill(pass, cells, FILTERS.describeCells, scene);
    const both = { glow, passing, albedo, lastGlow, lastPassing, lastAlbedo };
    const changes = step(FILTERS.findChanges, both, BLOCKS, BLOCKS);
    pass.compute(stillFor, FILTERS.countStillFrames, { constants: { changes, hasMoved: toLast.join() !== '0,0,1' } });

    const light = step(FILTERS.reflectLight, { glow, passing, albedo, quarters, toLast }, side, side);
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
    const sums = step(FILTERS.gatherLight, { glow, quarters }, side, side, 2);
    return fill(pass, this.ambientMap, FILTERS.lightFaces, { stillFor, light: sums, toward: sums.attachment(1) });
  }

  destroy(): void {
    for (const target of [this.ambientMap, this.quarters, this.stillFor, ...this.cells]) target.destroy();
  }
}
