import { inheritedColor } from '../../components/draw/inherited-color.ts';
import { lookFlags, writeStance } from '../../components/draw/look.ts';
import { FrameDrawing } from '../../components/draw/screen.ts';
import { paintOf } from '../../components/material/material-constants.ts';
import { LiveMaps } from '../../components/tilemap/internal/live-maps.ts';
import { Tilemap } from '../../components/tilemap/tilemap.ts';
import { drawnPose } from '../../components/transform/transform.ts';
import type { DrawList } from '../../src/draw/draw-list.ts';
import { hasLayer } from '../../src/draw/layers.ts';
import { blendFlags, EXTRA_WORDS, LAYER_SHIFT, Quad, Y_SORT } from '../../src/draw/quad.ts';
import type { Row } from '../../src/ecs/entity.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { World } from '../../src/ecs/world.ts';
import type { Paint } from '../../src/material/paint.ts';
import { multiplyColors, packRgb, toByte } from '../../src/math/color.ts';
import type { Bounds, Vec2 } from '../../src/math/geometry.ts';
import { offsetPose, type Pose } from '../../src/math/pose.ts';
import { placeLayer } from '../../src/tilemap/layer-placement.ts';
import type { LiveCells } from '../../src/tilemap/live-map.ts';
import type { ImageLayer, LayerBase, LayerSettings } from '../../src/tilemap/map-asset.ts';
import { SortedTiles } from '../../src/tilemap/sorted-tiles.ts';
import { TileMesh } from '../../src/tilemap/tile-mesh.ts';
import { cellsShowing, type LayerLook } from '../../src/tilemap/tile-quads.ts';
import type { TileSource } from '../../src/tilemap/tile-source.ts';

const TileMeshes = defineLocal('TileMeshes', () => new WeakMap<LiveCells, Map<DrawList, TileMesh>>());

/** One layer on its way into the draw list. */
interface LayerDrawing {
  readonly list: DrawList;
  readonly look: LayerLook;
  readonly paint: Paint;
  readonly time: number;
  /** From the layer's coordinates to the draw list's. */
  readonly space: Pose;
  /** What is in view, in the layer's coordinates. */
  readonly area: Bounds;
}

/** Puts the visible part of every tile and image layer into each view's draw list. */
export const drawTilemaps = defineSystem({
  name: 'draw-tilemaps',
  phase: 'draw',
  run(world) {
    for (const list of world.resource(FrameDrawing).lists) {
      for (const row of world.query(Tilemap)) drawMap(world, list, row);
    }
  },
});

function drawMap(world: World, list: DrawList, row: Row): void {
  const live = world.resource(LiveMaps).get(world.entity(row));
  const tilemap = world.get(row, Tilemap);
  if (!live || !tilemap.visible || !hasLayer(list.layers, tilemap.layer) || !(list.isSeen || tilemap.castShadow))
    return;
  const pose = drawnPose(world, row);
  const mapTint = inheritedColor(world, row, tilemap.tint);
  const paint = paintOf(world, row, 'tile', tilemap);

  for (const { layer, tiles, settings } of live.layers) {
    if (layer.kind === 'objects' || !settings.visible) continue;
    const tint = multiplyColors(mapTint, settings.tint);
    const look = {
      rgb: packRgb(tint),
      alpha: tilemap.alpha * settings.opacity * tint.a,
      flags:
        lookFlags(world, tilemap.layer, tilemap.lit && settings.lit, tilemap.filtering) | blendFlags(settings.blend),
    };
    const space = layerSpace(pose, layer, settings, live.asset.parallaxOrigin, list);
    const area = list.view.areaOn(space);
    if (look.alpha <= 0 || !area) continue;
    const drawing = { list, look, paint, space, area, time: world.time.elapsed };
    list.quads.paint = paint;
    if (layer.kind === 'image') drawImage(layer, drawing);
    else if (tiles && settings.ySort) drawSortedTiles(world, tiles, live.sources, drawing);
    else if (tiles) drawMesh(world, tiles, live.sources, drawing);
  }
}

function layerSpace(map: Pose, layer: LayerBase, settings: LayerSettings, parallaxOrigin: Vec2, list: DrawList): Pose {
  const { parallax, z } = settings;
  const { offset, scale } = placeLayer(layer, settings, parallaxOrigin);
  const space = offsetPose(map, offset, z);
  space.scaleX *= scale;
  space.scaleY *= scale;
  const origin = offsetPose(map, parallaxOrigin);
  const snapped = (at: number): number => (list.snaps ? Math.round(at / list.texelSize) * list.texelSize : at);
  space.x = snapped(space.x + (list.x - origin.x) * (1 - parallax[0])) - list.x;
  space.y = snapped(space.y + (list.y - origin.y) * (1 - parallax[1])) - list.y;
  return space;
}

/** A layer's mesh for one list, made on first use. */
function meshOf<Mesh extends TileMesh>(world: World, tiles: LiveCells, list: DrawList, Kind: new () => Mesh): Mesh {
  const meshes = world.resource(TileMeshes);
  let byList = meshes.get(tiles);
  if (!byList) meshes.set(tiles, (byList = new Map()));
  const known = byList.get(list);
  if (known instanceof Kind) return known;
  const mesh = new Kind();
  byList.set(list, mesh);
  tiles.watchers[known ? tiles.watchers.indexOf(known) : tiles.watchers.length] = mesh;
  return mesh;
}

function drawMesh(world: World, tiles: LiveCells, sources: readonly TileSource[], drawing: LayerDrawing): void {
  const { list, look, paint, space, area, time } = drawing;
  const mesh = meshOf(world, tiles, list, TileMesh);
  mesh.update(tiles, sources, cellsShowing(tiles, sources, area), look, paint.material, time);
  const { quads, batches } = mesh;
  list.meshes.push({ quads, batches, pose: offsetPose(space, mesh.origin), layer: look.flags >> LAYER_SHIFT, paint });
}

function drawSortedTiles(world: World, tiles: LiveCells, sources: readonly TileSource[], drawing: LayerDrawing): void {
  const { list, look, paint, space, area, time } = drawing;
  const mesh = meshOf(world, tiles, list, SortedTiles);
  const showing = cellsShowing(tiles, sources, area);
  mesh.update(tiles, sources, showing, { ...look, flags: look.flags | Y_SORT }, paint.material, time, space);
  mesh.copyTo(list.quads, showing, offsetPose(space, mesh.origin));
}

function drawImage(
  { image, width, height, repeatX, repeatY }: ImageLayer,
  { list, look, space, area }: LayerDrawing,
): void {
  const [left, right] = repeatX ? [area.left, area.right] : [0, width];
  const [bottom, top] = repeatY ? [area.bottom, area.top] : [-height, 0];
  if (left > area.right || right < area.left || bottom > area.top || top < area.bottom) return;
  const { x, y, z, rotation } = offsetPose(space, [left, top]);
  const quad = Object.assign(new Quad(), { x, y, z, rotation, ...look, alpha: toByte(look.alpha) });
  const extras = new Float32Array(EXTRA_WORDS);
  if (writeStance(extras, space, 'none', 'face')) quad.extras = extras;
  quad.right = (right - left) * space.scaleX;
  quad.bottom = (bottom - top) * space.scaleY;
  if (!repeatX && !repeatY) return list.quads.add(quad, image);
  const perPixelX = image.layout.fullWidth / width;
  const perPixelY = image.layout.fullHeight / height;
  list.quads.addRepeating(quad, image, {
    left: left * perPixelX,
    top: -top * perPixelY,
    right: right * perPixelX,
    bottom: -bottom * perPixelY,
  });
}
