import type { DrawList } from '../../../src/draw/draw-list.ts';
import { DEBUG_LAYER, LAYER_SHIFT, Quad, UNLIT } from '../../../src/draw/quad.ts';
import { defaultFont } from '../../../src/text/default-font.ts';
import { layoutText } from '../../../src/text/layout.ts';
import { beginTextRound } from '../../../src/text/recent-cache.ts';
import { addText } from '../../../src/text/text-quads.ts';
import { DEBUG_PAINT } from '../../draw/internal/debug-paint.ts';
import type { DebugText } from '../debug-text.ts';

const BLACK = { r: 0, g: 0, b: 0, a: 1 };

/** Gives the texts to draw on this frame, and leaves in the queue those that the present tick wrote. */
export function takeDue(queue: DebugText[], now: number): DebugText[] {
  beginTextRound();
  const due = queue.splice(0).filter(({ tick }) => tick === undefined || tick === now);
  for (const text of due) if (text.tick !== undefined) queue.push(text);
  return due;
}

/** Adds outlined letters with their top left at a pivot. `scale` is the list's units for each pixel of the font. */
export function addDebugText(list: DrawList, { text, color }: DebugText, pivot: Partial<Quad>, scale: number): void {
  const font = defaultFont();
  const { size } = font;
  addText(list.quads, Object.assign(new Quad(), pivot, { flags: (DEBUG_LAYER << LAYER_SHIFT) | UNLIT }), {
    layout: layoutText({ text, font, size, wrap: 0, align: 'left', lineHeight: 1, links: false }),
    left: 0,
    top: 0,
    scaleX: scale,
    scaleY: scale,
    density: list.pixelSize / list.texelSize,
    outline: 1,
    outlineColor: BLACK,
    alpha: 1,
    colorOf: () => color,
    paintFor: () => DEBUG_PAINT,
  });
}
