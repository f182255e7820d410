import { clamp, type Rectangle, type Vec2 } from '../../../src/math/geometry.ts';

/** The heights that are free above and below an anchor. */
export function roomAround(anchor: Rectangle, area: Rectangle, gap: number): Record<'above' | 'below', number> {
  return { above: anchor.y - gap - area.y, below: area.y + area.height - (anchor.y + anchor.height + gap) };
}

/** Puts something on one side of an anchor, or on the other if only that has room, and keeps it within an area. */
export function placePopup(
  anchor: Rectangle,
  [width, height]: Vec2,
  area: Rectangle,
  gap: number,
  side: 'above' | 'below',
): Rectangle {
  const room = roomAround(anchor, area, gap);
  const other = side === 'above' ? 'below' : 'above';
  const isAbove = (room[side] >= Math.min(height - 1e-6, room[other]) ? side : other) === 'above';
  const y = isAbove ? anchor.y - gap - height : anchor.y + anchor.height + gap;
  const x = anchor.x + (anchor.width - width) / 2;
  return {
    x: clamp(x, area.x, Math.max(area.x, area.x + area.width - width)),
    y: clamp(y, area.y, Math.max(area.y, area.y + area.height - height)),
    width,
    height,
  };
}
