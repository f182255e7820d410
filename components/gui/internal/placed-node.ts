import type { Values } from '../../../src/ecs/component.ts';
import type { Entity } from '../../../src/ecs/entity.ts';
import { contains } from '../../../src/gui/constraint.ts';
import { unwarpPoint, warpedBounds, type Warp, type WarpedArea } from '../../../src/gui/warp.ts';
import type { Rectangle, Sides, Vec2 } from '../../../src/math/geometry.ts';
import type { nodeFields } from '../gui-nodes.ts';
import type { Theme } from '../gui-theme.ts';
import type { Widget } from '../gui-widgets.ts';
import type { PlacedText } from './node-text.ts';

/**
 * A visible node, and where it has been put. Its rectangles are in CSS pixels, as they would be if nothing were scaled,
 * turned or following. The object lasts until something under its root changes.
 */
export interface PlacedNode {
  readonly entity: Entity;
  /** As they were when it was laid out. Those that only `warp` depends on may have changed since. */
  readonly values: Values<typeof nodeFields>;
  readonly widgets: readonly Widget[];
  readonly parent: PlacedNode | undefined;
  /** Of a long list's, only those that are in view or near it, have the focus or a pointer, or are at its ends. */
  readonly children: PlacedNode[];
  /** Its place in reading order, which layers do not change. */
  order: number;
  /** The window or viewport that it lies in. */
  readonly area: Rectangle;
  readonly adjust: Theme['adjust'];
  readonly isScaled: boolean;
  readonly scale: Vec2;
  readonly layer: number;
  readonly alpha: number;
  readonly padding: Sides;
  rectangle: Rectangle;
  /** Where its children and text lie. In a list, that is taller than the node, and moves. */
  content: Rectangle;
  /** Where it cuts off its own content, if it does. */
  window?: Rectangle;
  /** Takes its rectangles to the screen. */
  warp: Warp;
  /** What it is cut off at, and what its content is, by the nodes that share its warp. */
  clip?: Rectangle;
  innerClip?: Rectangle;
  /** What it is cut off at by those that do not. */
  outerClips: readonly WarpedArea[];
  text?: PlacedText;
  /** For a list that overflows. */
  scroll?: ScrollParts;
  /** For a row of a long list: its place among all the rows, and how many there are. */
  rank?: readonly [index: number, count: number];
}

/** What a list that overflows has beside its content. */
export interface ScrollParts {
  /** How far it can scroll, in GUI pixels. */
  readonly range: number;
  /** Its up and down buttons, or none. */
  readonly buttons: readonly Rectangle[];
  readonly bar?: { readonly track: Rectangle; readonly thumb: Rectangle };
}

/** Where a screen point lies among a node's own rectangles. */
export function localPoint({ warp }: PlacedNode, point: Vec2): Vec2 {
  return unwarpPoint(warp, point);
}

/** The upright rectangle that a node covers on the screen, with its scale and turn. */
export function screenBounds({ warp, rectangle }: PlacedNode): Rectangle {
  return warpedBounds(warp, rectangle);
}

/** Whether a node is seen at a screen point. */
export function shows(node: PlacedNode, point: Vec2): boolean {
  const { rectangle, clip, outerClips } = node;
  const local = localPoint(node, point);
  if (!contains(rectangle, local) || (clip && !contains(clip, local))) return false;
  return outerClips.every(({ area, warp }) => contains(area, unwarpPoint(warp, point)));
}

/** On a list's buttons, -1 for up and 1 for down. On its bar, 0. */
export function scrollPartAt(node: PlacedNode, point: Vec2): number | undefined {
  const { buttons = [], bar } = node.scroll ?? {};
  const local = localPoint(node, point);
  const button = buttons.findIndex((area) => contains(area, local));
  return button >= 0 ? button * 2 - 1 : bar && contains(bar.track, local) ? 0 : undefined;
}

/** A node and its descendants. */
export function inReadingOrder(node: PlacedNode | undefined, nodes: PlacedNode[] = []): PlacedNode[] {
  if (node) nodes.push(node);
  for (const child of node?.children ?? []) inReadingOrder(child, nodes);
  return nodes;
}
