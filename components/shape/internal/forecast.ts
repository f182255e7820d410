import { REPEAT } from '../../../src/draw/quad.ts';
import type { ReadonlyColumn, Row } from '../../../src/ecs/entity.ts';
import type { World } from '../../../src/ecs/world.ts';
import type { Frame } from '../../../src/image/frame.ts';
import type { Forecast } from '../../../src/material/forecast.ts';
import { isTrimmed, PLAIN_WHITE } from '../../../src/shape/picture-mapping.ts';
import { lookFlags } from '../../draw/look.ts';
import { paintForPatches, type PatchColumns } from './patch-brush.ts';

/** Adds the patches of a figure, a trail or a rope. */
export function addPatches(
  forecast: Forecast,
  columns: PatchColumns & {
    readonly image: ReadonlyColumn<Frame | undefined>;
    readonly imageFit: ReadonlyColumn<string>;
  },
  row: Row,
  world: World,
): void {
  const { material, depth, castShadow, receiveShadow, lit, filtering, billboard, normal, mask } = columns;
  const paint = paintForPatches({
    material: material[row],
    depth: depth[row],
    castShadow: castShadow[row],
    receiveShadow: receiveShadow[row],
  });
  const flags = lookFlags(world, 0, lit[row], filtering[row]);
  const image = columns.image[row];
  forecast.addQuads(paint, flags, PLAIN_WHITE.surface);
  if (image) {
    const repeats = columns.imageFit[row] === 'repeat' || isTrimmed(image);
    forecast.addQuads(paint, repeats ? flags | REPEAT : flags, image.surface);
  }
  if (billboard && normal) forecast.hasExtras ||= billboard[row] !== 'none' || normal[row] !== 'face';
  forecast.hasMasks ||= mask[row] !== undefined;
}
