import { DrawList } from '../../src/draw/draw-list.ts';
import { hasLayer, LAYERS_FORM, parseLayers, type Layers } from '../../src/draw/layers.ts';
import { PixelProbe } from '../../src/draw/quad-hits.ts';
import { QuadSorter } from '../../src/draw/quad-sorter.ts';
import { checkWorld } from '../../src/ecs/check-world.ts';
import type { Entity, Row } from '../../src/ecs/entity.ts';
import type { World } from '../../src/ecs/world.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import { checkCallbacks, checked } from '../../src/errors.ts';
import type { Vec2 } from '../../src/math/geometry.ts';
import { aimList, scaledSide } from '../../src/pass/pass.ts';
import { camerasAt, Sight, sightAt, type CameraChoice } from '../camera/camera-points.ts';
import { setupOf } from '../camera/camera-view.ts';
import { cameraValues } from '../camera/camera.ts';
import { SpriteMeasure } from './internal/sprite-measure.ts';
import { packSprites } from './internal/sprite-packer.ts';
import { Sprite } from './sprite.ts';

/** What `pickSprite` takes. */
export interface PickOptions extends CameraChoice {
  /** Only sprites in these layers count. */
  readonly layers?: Layers;
  /** Only sprites for which this is true count. */
  filter?(entity: Entity): boolean;
  /** Whether a sprite counts only where its picture's alpha is at least a half. By default, all of its rectangle does. */
  readonly opaque?: boolean;
}

/** A draw list that no stage sees. The sprites near a point are packed and sorted in it as they are for drawing. */
const Picking = defineLocal('Picking', () => ({ list: new DrawList(), sorter: new QuadSorter() }));

/**
 * The sprite that is drawn on top at a screen point, by drawing order, depth, masks and the camera's near and far planes.
 * Transparent pixels count as part of a sprite, unless `opaque` is set.
 */
export function pickSprite(world: World, point: Vec2, options: PickOptions = {}): Entity | undefined {
  checkWorld('pickSprite', world);
  const sight = sightAt(world, point, options, ['layers', 'filter', 'opaque']);
  checkCallbacks('pickSprite', options, 'filter');
  if (options.layers !== undefined) checked("pickSprite's layers", options.layers, LAYERS_FORM, parseLayers);
  let picked = pickThrough(world, sight, point, options);
  if (options.camera !== undefined) return picked;
  // Where a camera that does not clear has nothing, the ones under it show through.
  let above = sight.row;
  for (const camera of picked === undefined ? camerasAt(world, point).slice(1) : []) {
    if (picked !== undefined || cameraValues(world, above).clear) break;
    above = world.row(camera);
    picked = pickThrough(world, new Sight(world, above), point, options);
  }
  return picked;
}

function pickThrough(world: World, sight: Sight, point: Vec2, options: PickOptions): Entity | undefined {
  const shares = sight.toViewport(point);
  if (shares.some((share) => share < 0 || share > 1)) return undefined;
  const setup = setupOf(world, sight.row);
  const { viewport, resolution } = setup;
  const sides = [viewport.width, viewport.height].map((side) => scaledSide(side, resolution));
  // At a low resolution, all of a large pixel shows what is at its middle.
  const [x, y] = resolution < 1 ? shares.map((share, i) => (Math.floor(share * sides[i]) + 0.5) / sides[i]) : shares;
  const probe = new PixelProbe(setup.view, [x * 2 - 1, 1 - y * 2], [2 / sides[0], 2 / sides[1]]);

  const { list, sorter } = world.resource(Picking);
  aimList(list, setup, 1);
  // The filter is the game's own code, and may pick too, so it is done with before the list is filled.
  const rows = rowsNear(world, list, probe, options.layers).filter(
    (row) => options.filter?.(world.entity(row)) ?? true,
  );
  list.clear();
  aimList(list, setup, 1);
  const owners: Entity[] = [];
  for (const row of rows) {
    if (world.has(row, Sprite)) packSprites(world, list, [row]);
    while (owners.length < list.quads.count) owners.push(world.entity(row));
  }
  sorter.sort(list.quads, list.view);
  const top = probe.topQuad(list, options.opaque === true);
  // The list must not keep pictures alive.
  list.clear();
  return top === undefined ? top : owners[top];
}

/** The sprites that may lie on a line of sight, in the order that settles ties in drawing. */
function rowsNear(world: World, list: DrawList, probe: PixelProbe, layers: Layers | undefined): Row[] {
  const { image, layer, visible } = world.ownColumns(Sprite);
  const measure = new SpriteMeasure(world);
  const snapMove = list.snaps ? list.texelSize : 0;
  return world.query(Sprite).rows.filter((row) => {
    const frame = image[row];
    if (!frame || !visible[row] || !hasLayer(list.layers, layer[row]) || !hasLayer(layers, layer[row])) return false;
    const { x, y, z, left, bottom, right, top } = measure.measure(row, frame, list);
    return probe.passesNear(
      x,
      y,
      z,
      Math.max(Math.abs(left), Math.abs(right)) + Math.max(Math.abs(bottom), Math.abs(top)) + snapMove,
    );
  });
}
