import type { Rectangle, Vec2 } from '../math/geometry.ts';

export const RESIZE_MODES = [
  'fit',
  'letterbox',
  'cover',
  'stretch',
  'expand',
  'fixed-area',
  'fixed-width',
  'fixed-height',
  'pixel-perfect',
] as const;

/** How a camera's view area meets a window of another size. */
export type ResizeMode = (typeof RESIZE_MODES)[number];

/** Where a picture goes, and how much of the world it shows at zoom 1. */
export interface Fitting {
  readonly viewport: Rectangle;
  readonly width: number;
  readonly height: number;
}

/** Fits an area of the world to some room, in whole device pixels. An `aspect` of 0 takes the room's shape. */
export function fitArea(
  mode: ResizeMode,
  [areaWidth, areaHeight]: Vec2,
  room: Rectangle,
  aspect: number,
  pixelRatio: number,
): Fitting {
  let viewport = aspect > 0 ? centred(room, room.height * aspect, room.width / aspect) : room;
  if (mode === 'stretch') return { viewport, width: areaWidth, height: areaHeight };
  const scale = scaleOf(mode, viewport.width / areaWidth, viewport.height / areaHeight, pixelRatio);
  if (mode === 'letterbox' || mode === 'pixel-perfect')
    viewport = centred(viewport, areaWidth * scale, areaHeight * scale);
  return { viewport, width: viewport.width / scale, height: viewport.height / scale };
}

/** Device pixels per world pixel, given the scales at which the width and the height would each just fit. */
function scaleOf(mode: Exclude<ResizeMode, 'stretch'>, byWidth: number, byHeight: number, pixelRatio: number): number {
  const fitting = Math.min(byWidth, byHeight);
  switch (mode) {
    case 'fit':
    case 'letterbox':
      return fitting;
    case 'cover':
      return Math.max(byWidth, byHeight);
    case 'expand':
      return pixelRatio;
    case 'fixed-area':
      return Math.sqrt(byWidth * byHeight);
    case 'fixed-width':
      return byWidth;
    case 'fixed-height':
      return byHeight;
    case 'pixel-perfect':
      return fitting >= 1 ? Math.floor(fitting) : 1 / Math.ceil(1 / fitting);
  }
}

/** A rectangle of at most some size, in the middle of another. */
function centred(room: Rectangle, maxWidth: number, maxHeight: number): Rectangle {
  const width = Math.max(1, Math.min(room.width, Math.round(maxWidth)));
  const height = Math.max(1, Math.min(room.height, Math.round(maxHeight)));
  return { x: room.x + ((room.width - width) >> 1), y: room.y + ((room.height - height) >> 1), width, height };
}
