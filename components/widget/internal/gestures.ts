import type { Grip } from '../../gui/gui-state.ts';
import { listsAround } from '../../gui/internal/scrolling.ts';

/** A press becomes a drag after this many CSS pixels. It is less than a list waits for, so that a widget is asked first. */
const SLOP = 5;

export function hasMoved({ start, at }: Pick<Grip, 'start' | 'at'>): boolean {
  return Math.max(Math.abs(at[0] - start[0]), Math.abs(at[1] - start[1])) > SLOP;
}

/** Whether a finger may yet turn out to be scrolling a list. One that moves sideways is not. */
export function mayScroll(grip: Grip): boolean {
  const { isTouch, node, start, at } = grip;
  const isSideways = hasMoved(grip) && Math.abs(at[0] - start[0]) > Math.abs(at[1] - start[1]);
  return isTouch && !isSideways && listsAround(node).length > 0;
}
