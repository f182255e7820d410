import { FrameDrawing } from '../../components/draw/screen.ts';
import { contentsOf, readQuad, type DrawnQuad } from '../../src/draw/read-quads.ts';
import { readTriangle, type DrawnCorner, type DrawnTriangle } from '../../src/draw/read-triangles.ts';
import { checkWorld } from '../../src/ecs/check-world.ts';
import type { Entity } from '../../src/ecs/entity.ts';
import type { World } from '../../src/ecs/world.ts';
import { GloamError } from '../../src/errors.ts';
import * as LightWord from '../../src/lighting/fields/light.ts';
import { LIGHT_SIZE } from '../../src/lighting/light-list.ts';
import type { Color } from '../../src/math/color.ts';
import type { Bounds } from '../../src/math/geometry.ts';
import { readPatch, type DrawnShape } from '../../src/shape/read-patches.ts';

export type { DrawnCorner, DrawnQuad, DrawnShape, DrawnTriangle };

/** A light as the stage gets it, with its power and any fading already in its colour. */
export interface DrawnLight {
  /** Its place in the world. */
  readonly x: number;
  /** The same, upward. */
  readonly y: number;
  /** How far it is above what it lights. */
  readonly height: number;
  /** How far it reaches. */
  readonly radius: number;
  /** Red, green and blue. */
  readonly color: readonly [r: number, g: number, b: number];
}

/** What a frame would draw through one camera, in world coordinates. */
export interface DrawnFrame {
  /** The upright box around what the camera sees. */
  readonly view: Bounds;
  /** The light that reaches everything. */
  readonly ambient: Color;
  /** Sprites, tiles and lines, from back to front. */
  readonly quads: DrawnQuad[];
  /** The triangles of each `DrawMesh`, from back to front. */
  readonly triangles: DrawnTriangle[];
  /** The fills and strokes of figures, and the ribbons of trails and ropes, from back to front. */
  readonly shapes: DrawnShape[];
  /** Pinned lights, and then the nearest to the middle of the view first. */
  readonly lights: DrawnLight[];
  /** How many copies of models' meshes it has. */
  readonly models: number;
  /** How many calls would draw it. */
  readonly drawCalls: number;
  /** How many outlines were traced for shadows on that frame, for all cameras. */
  readonly shadowsTraced: number;
}

/** The last frame's draw list as plain data: that of a camera, of the first, or of the GUI's `'overlay'`. */
export function readDrawList(world: World, camera?: Entity | 'overlay'): DrawnFrame {
  checkWorld('readDrawList', world);
  const { lists, overlay, shadowsTraced } = world.resource(FrameDrawing);
  const list =
    camera === 'overlay' ? overlay : lists.find((one) => one.isSeen && (camera ?? one.camera) === one.camera);
  if (!list) throw new GloamError('invalid-state', 'The last frame drew nothing through that camera.');
  const { records, count, ambient } = list.lights;
  const lights = Array.from({ length: count }, (_, i): DrawnLight => {
    const record = records.subarray(i * LIGHT_SIZE);
    const [r, g, b] = record.subarray(LightWord.red);
    const [x, y] = [record[LightWord.x] + list.x, record[LightWord.y] + list.y];
    return { x, y, height: record[LightWord.height], radius: record[LightWord.radius], color: [r, g, b] };
  });
  const models = list.models?.batches.reduce((sum, { sources }) => sum + sources.length, 0) ?? 0;
  const quads: DrawnQuad[] = [];
  const triangles: DrawnTriangle[] = [];
  const shapes: (DrawnShape | undefined)[] = [];
  for (const stored of contentsOf(list)) {
    const quad = readQuad(stored);
    if (stored.paint.isForTriangles) triangles.push(readTriangle(stored, quad, quads.length));
    else if (stored.paint.isForPatches) shapes.push(readPatch(stored, quad, quads.length));
    else if (quad.alpha > 0) quads.push(quad);
  }
  return {
    view: list.bounds,
    ambient,
    quads,
    triangles,
    shapes: shapes.filter((shape) => shape !== undefined),
    lights,
    models,
    drawCalls: list.commands.length,
    shadowsTraced,
  };
}
