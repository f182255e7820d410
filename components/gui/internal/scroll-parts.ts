import type { Values } from '../../../src/ecs/component.ts';
import type { Rectangle, Vec2 } from '../../../src/math/geometry.ts';
import type { scrollFields } from '../gui-nodes.ts';
import type { ScrollParts } from './placed-node.ts';

/** A thumb is never shorter than this many GUI pixels, so that a finger can find it. */
const LEAST_THUMB = 14;

type Scroll = Values<typeof scrollFields>;

/** Cuts a list's window into the view of its content and the parts around that. */
export class ScrollFrame {
  /** Where the content is seen. */
  readonly view: Rectangle;
  private readonly buttons: Rectangle[] = [];
  private readonly track: Rectangle | undefined;
  private readonly scale: Vec2;

  constructor(window: Rectangle, { buttons, side, bar }: Scroll, buttonSize: number, scale: Vec2) {
    const size = buttons === 'none' ? 0 : buttonSize;
    const isAcross = buttons === 'across';
    const barWidth = bar ?? (isAcross ? 0 : buttonSize);
    const width = Math.min(Math.max(barWidth, isAcross ? 0 : size) * scale[0], window.width);
    const height = Math.min(size * scale[1], window.height / 2);
    const [top, bottom] = [window.y, window.y + window.height];
    const x = side === 'left' ? window.x : window.x + window.width - width;
    const [up, down, start] = {
      top: [top, top + height, top + 2 * height],
      bottom: [bottom - 2 * height, bottom - height, top],
    }[buttons as string] ?? [top, bottom - height, top + height];
    const between = { y: start, height: window.height - 2 * height };
    if (height > 0) this.buttons = [up, down].map((y) => ({ ...(isAcross ? window : { x, width }), y, height }));
    const trackWidth = Math.min(barWidth * scale[0], width);
    this.track = barWidth > 0 ? { x: x + (width - trackWidth) / 2, width: trackWidth, ...between } : undefined;
    const beside = { x: side === 'left' ? x + width : window.x, width: window.width - width };
    this.view = { ...window, ...beside, ...(isAcross && between) };
    this.scale = scale;
  }

  /** `whole` is the content's height in CSS pixels, and `position` how far it has scrolled in GUI pixels. */
  partsFor(whole: number, position: number): ScrollParts {
    const { view, buttons, track, scale } = this;
    const range = (whole - view.height) / scale[1];
    if (!track) return { range, buttons };
    const least = Math.min(LEAST_THUMB * scale[1], track.height / 2);
    const height = Math.max(least, (track.height * view.height) / whole);
    const y = track.y + ((track.height - height) * position) / (range || 1);
    return { range, buttons, bar: { track, thumb: { ...track, y, height } } };
  }
}
