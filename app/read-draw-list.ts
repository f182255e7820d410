import { FrameDrawList } from '../components/screen.ts';
import { LIGHT_SIZE } from '../src/draw/light-bins.ts';
import { readQuads, type DrawnQuad } from '../src/draw/read-quads.ts';
import type { Color } from '../src/math/color.ts';
import type { Bounds } from '../src/math/geometry.ts';
import type { World } from '../src/ecs/world.ts';

export type { DrawnQuad };

/** A light as the stage gets it, with its power already in its colour. */
export interface DrawnLight {
  readonly x: number;
  readonly y: number;
  readonly height: number;
  readonly radius: number;
  readonly color: readonly [r: number, g: number, b: number];
}

/** What a frame would draw, in world coordinates. */
export interface DrawnFrame {
  /** The upright box around what the camera sees. */
  readonly view: Bounds;
  readonly ambient: Color;
  /** Sprites, tiles and lines, from back to front. */
  readonly quads: DrawnQuad[];
  /** Nearest to the middle of the view first. */
  readonly lights: DrawnLight[];
  readonly drawCalls: number;
}

/** The last frame's draw list, as plain data. */
export function readDrawList(world: World): DrawnFrame {
  const list = world.resource(FrameDrawList);
  const lights = Array.from({ length: list.lightCount }, (_, i): DrawnLight => {
    const [x, y, height, radius, r, g, b] = list.lights.subarray(i * LIGHT_SIZE);
    return { x: x + list.x, y: y + list.y, height, radius, color: [r, g, b] };
  });
  return { view: list.bounds, ambient: list.ambient, quads: readQuads(list), lights, drawCalls: list.commands.length };
}
