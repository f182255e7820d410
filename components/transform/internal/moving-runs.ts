import type { Row } from '../../../src/ecs/entity.ts';
import { includeDisabled, without } from '../../../src/ecs/query.ts';
import { defineLocal } from '../../../src/ecs/resource.ts';
import type { World } from '../../../src/ecs/world.ts';
import { grown } from '../../../src/math/buffers.ts';
import { Static, Transform } from '../transform.ts';

/** Rows as runs with no gap. A loop that counts through a run is a third faster than one that reads each row from a list. */
interface Runs {
  rows: readonly Row[];
  /** For each run, its first row and then the one after its last. */
  bounds: Int32Array;
  length: number;
}

const MovingRuns = defineLocal('MovingRuns', (): Runs => ({ rows: [], bounds: new Int32Array(0), length: 0 }));

/** The rows whose motion is interpolated. */
export function movingRuns(world: World): Readonly<Runs> {
  const runs = world.resource(MovingRuns);
  const { rows } = world.query(Transform, without(Static), includeDisabled);
  if (rows === runs.rows) return runs;
  const bounds = (runs.bounds = grown(runs.bounds, 2 * rows.length));
  let length = 0;
  for (let i = 0; i < rows.length; i++) {
    if (i === 0 || rows[i] !== bounds[length - 1]) bounds[(length += 2) - 2] = rows[i];
    bounds[length - 1] = rows[i] + 1;
  }
  runs.rows = rows;
  runs.length = length;
  return runs;
}
