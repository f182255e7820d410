import type { Columns } from '../../../src/ecs/component.ts';
import type { Row } from '../../../src/ecs/entity.ts';
import type { World } from '../../../src/ecs/world.ts';
import type { Surface } from '../../../src/image/texture.ts';
import type { Forecast } from '../../../src/material/forecast.ts';
import { sharedPaint } from '../../../src/material/paint.ts';
import { lookFlags, type billboardFields, type lookFields } from '../look.ts';

type LookColumns = Columns<typeof lookFields> & Partial<Columns<typeof billboardFields>>;

/** Adds the quads of a component that has the fields of a look. `flags` are in addition to the look's own. */
export function addLook(
  forecast: Forecast,
  { material, depth, castShadow, receiveShadow, lit, filtering, billboard, normal }: LookColumns,
  row: Row,
  world: World,
  surface: Surface,
  flags = 0,
): void {
  const choice = {
    material: material[row],
    depth: depth[row],
    castShadow: castShadow[row],
    receiveShadow: receiveShadow[row],
  };
  forecast.addQuads(sharedPaint('sprite', choice), lookFlags(world, 0, lit[row], filtering[row]) | flags, surface);
  if (billboard && normal) forecast.hasExtras ||= billboard[row] !== 'none' || normal[row] !== 'face';
}
