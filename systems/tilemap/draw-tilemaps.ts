import { lookFlags } from '../../components/look.ts';
import { FrameDrawList } from '../../components/screen.ts';
import { LiveMaps, Tilemap } from '../../components/tilemap.ts';
import { drawnPose } from '../../components/transform.ts';
import type { DrawList } from '../../src/draw/draw-list.ts';
import { blendFlags, LAYER_SHIFT, Quad, Y_SORT } from '../../src/draw/quad.ts';
import { defineResource } from '../../src/ecs/resource.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import { multiplyColors, packRgb, toByte } from '../../src/math/color.ts';
import { boundsOf, rectanglePoints, type Bounds, type Vec2 } from '../../src/math/geometry.ts';
import { toLocalPoint, toWorldPoint, type Pose } from '../../src/math/pose.ts';
import { combineRanges } from '../../src/tiles/grid.ts';
import type { LiveCells } from '../../src/tiles/live-map.ts';
import type { ImageLayer, LayerSettings } from '../../src/tiles/map-asset.ts';
import { TileMesh } from '../../src/tiles/tile-mesh.ts';
import { cellsShowing, TileQuadWriter, type LayerLook } from '../../src/tiles/tile-quads.ts';
import type { TileSource } from '../../src/tiles/tile-source.ts';

const TileMeshes = defineResource('TileMeshes', () => new WeakMap<LiveCells, TileMesh>());

/** One layer on its way into the draw list. */
interface LayerDrawing {
  readonly list: DrawList;
  readonly look: LayerLook;
  /** From the layer's coordinates to the draw list's. */
  readonly space: Pose;
  /** What is in view, in the layer's coordinates. */
  readonly area: Bounds;
}

/** Puts the visible part of every tile and image layer into the draw list. */
export const drawTilemaps = defineSystem({
  name: 'draw-tilemaps',
  phase: 'draw',
  run(world) {
    const list = world.resource(FrameDrawList);
    const viewCorners = rectanglePoints(2 * list.reachX, 2 * list.reachY);
    for (const row of world.query(Tilemap)) {
      const live = world.resource(LiveMaps).get(world.entity(row));
      const tilemap = world.get(row, Tilemap);
      if (!live || !tilemap.visible) continue;
      const pose = drawnPose(world, row);

      for (const { layer, tiles, settings } of live.layers) {
        if (layer.kind === 'objects' || !settings.visible) continue;
        const tint = multiplyColors(tilemap.tint, settings.tint);
        const look = {
          rgb: packRgb(tint),
          alpha: tilemap.alpha * settings.opacity * tint.a,
          flags:
            lookFlags(world, tilemap.layer, tilemap.lit && settings.lit, tilemap.filtering) |
            blendFlags(settings.blend),
        };
        const space = layerSpace(pose, settings, live.asset.parallaxOrigin, list);
        const area = boundsOf(viewCorners.map((corner) => toLocalPoint(space, corner)));
        if (look.alpha <= 0 || !Number.isFinite(area.left)) continue;
        const drawing = { list, look, space, area };
        if (layer.kind === 'image') drawImage(layer, drawing);
        else if (tiles && settings.ySort) drawSortedTiles(tiles, live.sources, drawing);
        else if (tiles) drawMesh(world.resource(TileMeshes), tiles, live.sources, drawing);
      }
    }
  },
});

function layerSpace(map: Pose, { offset, parallax, z }: LayerSettings, parallaxOrigin: Vec2, view: DrawList): Pose {
  const [x, y] = toWorldPoint(map, offset);
  const [originX, originY] = toWorldPoint(map, parallaxOrigin);
  return {
    ...map,
    x: x - view.x + (view.x - originX) * (1 - parallax[0]),
    y: y - view.y + (view.y - originY) * (1 - parallax[1]),
    z: map.z + z,
  };
}

function drawMesh(
  meshes: WeakMap<LiveCells, TileMesh>,
  tiles: LiveCells,
  sources: readonly TileSource[],
  drawing: LayerDrawing,
): void {
  const { list, look, space, area } = drawing;
  let mesh = meshes.get(tiles);
  if (!mesh) meshes.set(tiles, (mesh = new TileMesh()));
  mesh.update(tiles, sources, cellsShowing(tiles, sources, area), look, list.time);
  const [x, y] = toWorldPoint(space, mesh.origin);
  list.meshes.push({
    quads: mesh.quads,
    batches: mesh.batches,
    pose: { ...space, x, y },
    layer: look.flags >> LAYER_SHIFT,
  });
}

/** Tiles that sort among sprites cannot be cached: they join the sprites' list anew on every frame. */
function drawSortedTiles(
  tiles: LiveCells,
  sources: readonly TileSource[],
  { list, look, space, area }: LayerDrawing,
): void {
  const range = combineRanges(cellsShowing(tiles, sources, area), tiles.extent, 'overlap');
  new TileQuadWriter(list.quads, { ...look, flags: look.flags | Y_SORT }, space, list.time).write(
    tiles,
    sources,
    range,
  );
}

function drawImage(
  { image, width, height, repeatX, repeatY }: ImageLayer,
  { list, look, space, area }: LayerDrawing,
): void {
  const [left, right] = repeatX ? [area.left, area.right] : [0, width];
  const [bottom, top] = repeatY ? [area.bottom, area.top] : [-height, 0];
  if (left > area.right || right < area.left || bottom > area.top || top < area.bottom) return;
  const [x, y] = toWorldPoint(space, [left, top]);
  const quad = Object.assign(new Quad(), {
    x,
    y,
    z: space.z,
    rotation: space.rotation,
    ...look,
    alpha: toByte(look.alpha),
  });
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
