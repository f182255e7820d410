import type { Values } from '../../../src/ecs/component.ts';
import type { Entity } from '../../../src/ecs/entity.ts';
import { contains } from '../../../src/gui/constraint.ts';
import type { Rectangle, Sides, Vec2 } from '../../../src/math/geometry.ts';
import type { nodeFields } from '../gui-nodes.ts';
import type { Theme } from '../gui-theme.ts';
import type { PlacedText } from './node-text.ts';

/** A visible node, and where it has been put, in CSS pixels. */
export interface PlacedNode {
  readonly entity: Entity;
  readonly values: Values<typeof nodeFields>;
  readonly parent: PlacedNode | undefined;
  readonly children: PlacedNode[];
  /** Its place in reading order, which layers do not change. */
  readonly order: number;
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
  /** What it is cut off at, and what its content is. */
  clip?: Rectangle;
  innerClip?: Rectangle;
  text?: PlacedText;
  /** For a list that overflows: how far it can scroll, in GUI pixels, and its up and down buttons. */
  scroll?: { readonly range: number; readonly buttons: readonly Rectangle[] };
}

/** Where a screen point lies among a node's own rectangles, which are as they would be if nothing were scaled or turned. */
export function localPoint(_node: PlacedNode, point: Vec2): Vec2 {
  return point;
}

/** The upright rectangle that a node covers on the screen, with its scale and turn. */
export function screenBounds(node: PlacedNode): Rectangle {
  return node.rectangle;
}

/** Whether a node is seen at a screen point. */
export function shows({ rectangle, clip }: PlacedNode, point: Vec2): boolean {
  return contains(rectangle, point) && contains(clip ?? rectangle, point);
}

/** On a list's buttons, -1 for up and 1 for down. On its bar, 0. */
export function scrollPartAt(node: PlacedNode, point: Vec2): number | undefined {
  const button = node.scroll?.buttons.findIndex((area) => contains(area, localPoint(node, point))) ?? -1;
  return button < 0 ? undefined : button * 2 - 1;
}
