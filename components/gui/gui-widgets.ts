// What the GUI asks of a widget. Each widget's manifest adds it here, so the GUI itself imports none of them.
import type { AnyComponent } from '../../src/ecs/component.ts';
import type { Entity, Row } from '../../src/ecs/entity.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import type { World } from '../../src/ecs/world.ts';
import type { OverlayPainter } from '../../src/gui/overlay-painter.ts';
import type { RawInput } from '../../src/input/raw-input.ts';
import type { Rectangle, Sides, Vec2 } from '../../src/math/geometry.ts';
import type { Grip, PlacedNode } from './gui-state.ts';
import type { Panel } from './gui-theme.ts';

/** What a widget draws with. It takes CSS pixels. */
export interface WidgetBrush {
  readonly painter: OverlayPainter;
  panel(panel: Panel, area: Rectangle, scale: Vec2, opacity: number): void;
  /** Draws a node and its descendants once more, moved, and not cut off by their ancestors. */
  copy(node: PlacedNode, offset: Vec2, opacity: number): void;
}

/** How a widget is laid out and drawn. */
export interface WidgetLook {
  /** The fields that `padding` and `size` read. Besides those, they depend on the theme and on the node's components. */
  readonly sizedBy?: readonly string[];
  /** GUI pixels that are added to the node's padding, and so kept free of its text and children. */
  padding?(world: World, entity: Entity): Sides;
  /** The size of its content in GUI pixels, if it has no text, picture or flow of children. */
  size?(world: World, entity: Entity): Vec2;
  /** What is added to its layer. It may depend on which scenes are open. */
  lift?(world: World, entity: Entity): number;
  /** Whether `draw` reads only the node, its components and the theme, unless it is hovered, pressed or focused. */
  readonly isStill?: boolean;
  /** Draws just before the node, with no clip, turn or zoom. */
  drawBehind?(world: World, node: PlacedNode, brush: WidgetBrush): void;
  /** Draws over the node's box and under its picture and text. It may give a factor for the opacity of those. */
  draw?(world: World, node: PlacedNode, brush: WidgetBrush): number | undefined;
  /** Draws once a frame over all nodes and under the cursor, with no clip, turn or zoom. */
  drawOver?(world: World, brush: WidgetBrush): void;
}

/** How a widget takes input. Its methods are not called while it is disabled. */
export interface WidgetInput {
  /** Whether pointers stop at it. Such a widget has a field `disabled`. */
  readonly isControl?: boolean;
  /** Whether it can have the focus just now. By default, a control can. */
  takesFocus?(world: World, entity: Entity): boolean;
  /** A click that began at a screen point, or with none, a press of `gui-accept`. */
  click?(world: World, node: PlacedNode, point?: Vec2): void;
  /** A pointer is down on it: asked on each move and frame. True keeps that pointer, which then neither scrolls nor clicks. */
  drag?(world: World, grip: Grip): boolean;
  /** A pointer that it has kept has lifted. */
  drop?(world: World, grip: Grip): void;
  /** It has the focus, and sees the frame's keys first. True keeps them from moving the focus or clicking. */
  keys?(world: World, node: PlacedNode): boolean;
  /** Whether it would use a key just now, which the page then leaves alone. */
  usesKey?(world: World, node: PlacedNode, code: string): boolean;
  /** Whether it has the focus and wants all pointer input, wherever that is. */
  isCapturing?(world: World, entity: Entity): boolean;
  /** Takes that input. */
  capture?(world: World, node: PlacedNode, input: RawInput, isFresh: boolean): void;
  /** It has been given the focus. */
  focus?(world: World, entity: Entity): void;
  /** It has lost the focus, input can no longer reach it, or a pointer has gone down elsewhere. */
  blur?(world: World, entity: Entity): void;
  /** The node outside which nothing takes input just now, if there is one. */
  fence?(world: World): Entity | undefined;
  /** Which nodes the focus is kept to just now, if it is. */
  narrowFocus?(world: World): ((node: PlacedNode) => boolean) | undefined;
  /** Runs once a frame, after the focused widget has seen the keys, in a world that has met this widget. */
  update?(world: World): void;
}

/** A kind of node that a feature adds to the GUI. */
export interface Widget extends WidgetLook, WidgetInput {
  readonly component: AnyComponent;
}

/** The widgets that this program has loaded. */
export const widgets: Widget[] = [];

const NONE: readonly Widget[] = [];

const InUse = defineLocal('WidgetsInUse', () => ({ kinds: 0, widgets: NONE }));

/** Those that a world has met. Asking about another would bring it in, where the game's own may have its name. */
export function widgetsIn(world: World): readonly Widget[] {
  const inUse = world.resource(InUse);
  const { stores } = world.registry;
  if (inUse.kinds !== stores.size + widgets.length) {
    inUse.kinds = stores.size + widgets.length;
    inUse.widgets = widgets.filter(({ component }) => stores.has(component));
  }
  return inUse.widgets;
}

/** The widgets that a node is. */
export function widgetsOf(world: World, node: Entity | Row): readonly Widget[] {
  let found = NONE;
  for (const widget of widgetsIn(world)) if (world.has(node, widget.component)) found = [...found, widget];
  return found;
}

/** The node outside which nothing takes input just now: the topmost modal dialog. */
export function fenceOf(world: World): Entity | undefined {
  for (const widget of widgetsIn(world)) {
    const fence = widget.fence?.(world);
    if (fence !== undefined) return fence;
  }
  return undefined;
}
