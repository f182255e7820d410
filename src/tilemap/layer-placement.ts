import type { Vec2 } from '../math/geometry.ts';
import type { LayerBase, LayerSettings } from './map-asset.ts';

/** Where a layer's top left lies in its map while a camera is on the parallax origin, and how large it is drawn. */
export function placeLayer(
  { scalesWithParallax }: LayerBase,
  { offset, parallax }: LayerSettings,
  origin: Vec2,
): { offset: Vec2; scale: number } {
  if (!scalesWithParallax) return { offset, scale: 1 };
  // LDtk shrinks a layer toward the camera, and by the horizontal factor alone.
  return {
    offset: [offset[0] + origin[0] * (1 - parallax[0]), offset[1] + origin[1] * (1 - parallax[1])],
    scale: Math.max(0.01, parallax[0]),
  };
}
