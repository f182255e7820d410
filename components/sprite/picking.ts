import { hasLayer, LAYERS_FORM, parseLayers, type Layers } from '../../src/draw/layers.ts';
import { checkWorld } from '../../src/ecs/check-world.ts';
import type { Entity, Row } from '../../src/ecs/entity.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkCallbacks, checked } from '../../src/errors.ts';
import { checkVec2, type Vec2Input } from '../../src/math/geometry.ts';
import { sightAt, type CameraChoice } from '../camera/camera-points.ts';
import { nearnessTest, pickOnScreen, pickThrough, type Candidates } from './internal/picker.ts';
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

/**
 * The sprite, figure or rope that is drawn on top at a screen point, by drawing order, depth, masks and the camera's near and far planes.
 * Transparent pixels count as part of a sprite, unless `opaque` is set.
 */
export function pickSprite(world: World, point: Vec2Input, options: PickOptions = {}): Entity | undefined {
  checkWorld('pickSprite', world);
  const sight = sightAt(world, point, options, ['layers', 'filter', 'opaque']);
  checkCallbacks('pickSprite', options, 'filter');
  if (options.layers !== undefined) checked("pickSprite's layers", options.layers, LAYERS_FORM, parseLayers);
  const { layer } = world.ownColumns(Sprite);
  const admits = (row: Row, layer: number): boolean =>
    hasLayer(options.layers, layer) && (options.filter?.(world.entity(row)) ?? true);
  const sprites: Candidates = {
    near: (list, probe) =>
      world
        .query(Sprite)
        .rows.filter(nearnessTest(world, list, probe))
        .filter((row) => world.has(row, Sprite) && admits(row, layer[row])),
    likes: (component) => world.query(component).rows,
    admits,
    pack: (list, row) => void (world.has(row, Sprite) && packSprites(world, list, [row])),
    mindsAlpha: () => options.opaque === true,
  };
  const at = checkVec2('A screen point', point);
  return (options.camera === undefined ? pickOnScreen(world, at, sprites) : pickThrough(world, sight, at, sprites))
    ?.entity;
}
