import { DrawList } from '../../../src/draw/draw-list.ts';
import { hasLayer } from '../../../src/draw/layers.ts';
import { PixelProbe } from '../../../src/draw/quad-hits.ts';
import { QuadSorter } from '../../../src/draw/quad-sorter.ts';
import { LAYER_SHIFT } from '../../../src/draw/quad.ts';
import type { AnyComponent } from '../../../src/ecs/component.ts';
import type { Entity, Row } from '../../../src/ecs/entity.ts';
import { defineLocal } from '../../../src/ecs/resource.ts';
import type { World } from '../../../src/ecs/world.ts';
import type { Vec2, Vec3 } from '../../../src/math/geometry.ts';
import { aimList, scaledSide } from '../../../src/pass/pass.ts';
import { camerasAt, Sight } from '../../camera/camera-points.ts';
import { setupOf } from '../../camera/camera-view.ts';
import { cameraValues } from '../../camera/camera.ts';
import { Sprite } from '../sprite.ts';
import { likesIn, type SpriteLike } from './sprite-likes.ts';
import { SpriteMeasure } from './sprite-measure.ts';

/** What a pick chooses among. */
export interface Candidates {
  /** Those that may lie on a line of sight, in the order that settles ties in drawing. It may run the game's own code. */
  near(list: DrawList, probe: PixelProbe): Row[];
  /** Adds the quads of one to the list. */
  pack(list: DrawList, row: Row): void;
  /** The rows to choose among for a component that is like a sprite, and whether one that is near counts. */
  likes?(component: AnyComponent): readonly Row[];
  admits?(row: Row, layer: number): boolean;
  /** Whether one counts only where it is opaque. */
  mindsAlpha(row: Row): boolean;
}

export interface Picked {
  readonly entity: Entity;
  /** The camera that shows it, or `undefined` for the fallback. */
  readonly camera: Entity | undefined;
  /** Where the line of sight meets it, in the world. */
  readonly position: Vec3;
}

type Setup = ReturnType<typeof setupOf>;

/** A draw list that no stage sees. What is near a point is packed and sorted in it as it is for drawing. */
const Picking = defineLocal('Picking', () => ({ list: new DrawList(), sorter: new QuadSorter() }));

/** Picks through the topmost camera under a point. Where one that does not clear has nothing, the next shows through. */
export function pickOnScreen(world: World, point: Vec2, candidates: Candidates): Picked | undefined {
  const cameras = camerasAt(world, point);
  for (const camera of cameras.length > 0 ? cameras : [undefined]) {
    if (camera !== undefined && !world.alive(camera)) continue;
    const sight = new Sight(world, camera);
    const { clear } = cameraValues(world, sight.row);
    const picked = pickThrough(world, sight, point, candidates);
    if (picked || clear) return picked;
  }
  return undefined;
}

export function pickThrough(world: World, sight: Sight, point: Vec2, candidates: Candidates): Picked | undefined {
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
  const rows = candidates.near(list, probe);
  const likes = likesIn(world).map((like) => ({ like, rows: likesNear(world, like, candidates, setup, probe) }));
  // The game's code may have picked too, and used the list.
  list.clear();
  aimList(list, setup, 1);
  const owners: Row[] = [];
  const packAll = (rows: readonly Row[], pack: (row: Row) => void): void => {
    for (const row of rows) {
      pack(row);
      while (owners.length < list.quads.count) owners.push(row);
    }
  };
  const packLikes = (areBehind: boolean): void => {
    for (const { like, rows } of likes) {
      const left = rows.filter((row) => like.isBehindSprites === areBehind && world.has(row, like.component));
      if (left.length > 0) packAll(left, like.packer(world, list, list.quads));
    }
  };
  packLikes(true);
  packAll(rows, (row) => candidates.pack(list, row));
  packLikes(false);
  sorter.sort(list.quads, list.view);
  const top = probe.topQuad(list, (index) => candidates.mindsAlpha(owners[index]));
  // The list must not keep pictures alive.
  list.clear();
  return top && { entity: world.entity(owners[top.index]), camera: setup.entity, position: top.position };
}

/** The figures or the like that count, and that may lie on a line of sight. */
function likesNear(world: World, like: SpriteLike, candidates: Candidates, setup: Setup, probe: PixelProbe): Row[] {
  const rows = candidates.likes?.(like.component) ?? [];
  if (rows.length === 0) return [];
  const { list } = world.resource(Picking);
  aimList(list, setup, 1);
  const pack = like.packer(world, list, list.quads, probe);
  const near: [Row, number][] = [];
  for (const row of rows) {
    const first = list.quads.count;
    pack(row);
    if (list.quads.count > first) near.push([row, list.quads.looks.flagsOf(list.quads.lookOf(first)) >> LAYER_SHIFT]);
  }
  const { layers } = list;
  return near
    .filter(
      ([row, layer]) =>
        world.has(row, like.component) && hasLayer(layers, layer) && candidates.admits?.(row, layer) !== false,
    )
    .map(([row]) => row);
}

/** Gives a quick test of whether a sprite is shown in a list, and may lie on a line of sight. */
export function nearnessTest(world: World, list: DrawList, probe: PixelProbe): (row: Row) => boolean {
  const { image, layer, visible } = world.ownColumns(Sprite);
  const measure = new SpriteMeasure(world);
  const snapMove = list.snaps ? list.texelSize : 0;
  return (row) => {
    const frame = image[row];
    if (!frame || !visible[row] || !hasLayer(list.layers, layer[row])) return false;
    const { x, y, z, left, bottom, right, top } = measure.measure(row, frame, list);
    const reach = Math.max(Math.abs(left), Math.abs(right)) + Math.max(Math.abs(bottom), Math.abs(top));
    return probe.passesNear(x, y, z, reach + snapMove);
  };
}
