import { checkWorld } from '../../src/ecs/check-world.ts';
import type { Entity, Row } from '../../src/ecs/entity.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkChoice, checkOptions } from '../../src/errors.ts';
import { inset } from '../../src/gui/constraint.ts';
import {
  checkVec2,
  intersect,
  type Rectangle,
  type Vec2,
  type Vec2Input,
  type Vec3Input,
} from '../../src/math/geometry.ts';
import { worldToScreen } from '../camera/camera-points.ts';
import { viewportOf } from '../camera/camera-view.ts';
import { Screen } from '../draw/screen.ts';
import { getTheme, type Theme } from './gui-theme.ts';

/** Whose GUI coordinates a conversion gives: those of a node with these fields, anchored at the top left. */
export interface GuiSpace {
  /** By default, the theme's. */
  readonly adjust?: Theme['adjust'];
  /** The camera whose viewport the node lies in. By default, it lies in the window. */
  readonly camera?: Entity | Row;
  /** Whether the theme's `scale` applies. The default is true. */
  readonly scaled?: boolean;
}

export function areaOf(world: World, camera: Entity | Row | undefined): Rectangle {
  const { width, height } = world.resource(Screen);
  return camera === undefined ? { x: 0, y: 0, width, height } : viewportOf(world, camera);
}

/** The part of a rectangle that no notch or system bar covers. */
export function safePartOf(world: World, rectangle: Rectangle): Rectangle {
  const { safeArea, width, height } = world.resource(Screen);
  if (!safeArea) return rectangle;
  return intersect(rectangle, inset({ x: 0, y: 0, width, height }, safeArea));
}

/** CSS pixels per GUI pixel, along x and y. */
export function scaleIn(world: World, area: Rectangle, adjust: Theme['adjust'], scaled: boolean): Vec2 {
  const { designWidth, designHeight } = world.resource(Screen);
  const [x, y] = [area.width / designWidth, area.height / designHeight];
  const uniform = { fit: Math.min(x, y), zoom: Math.max(x, y), none: 1, stretch: undefined }[adjust];
  const extra = scaled ? getTheme(world).scale : 1;
  return [(uniform ?? x) * extra, (uniform ?? y) * extra];
}

function spaceOf(world: World, space: GuiSpace): { area: Rectangle; scale: Vec2 } {
  checkOptions('A GUI conversion', space, ['adjust', 'camera', 'scaled']);
  const area = areaOf(world, space.camera);
  const adjust = checkChoice('An adjust mode', space.adjust ?? getTheme(world).adjust, [
    'fit',
    'zoom',
    'stretch',
    'none',
  ]);
  return { area, scale: scaleIn(world, area, adjust, space.scaled ?? true) };
}

/** The size of the window or viewport: `real` in CSS pixels, and `scaled` in GUI pixels. */
export function guiSize(world: World, space: GuiSpace = {}): { real: Vec2; scaled: Vec2 } {
  checkWorld('guiSize', world);
  const { area, scale } = spaceOf(world, space);
  return { real: [area.width, area.height], scaled: [area.width / scale[0], area.height / scale[1]] };
}

/** A screen point in GUI pixels from the top left. */
export function screenToGui(world: World, point: Vec2Input, space: GuiSpace = {}): Vec2 {
  checkWorld('screenToGui', world);
  const { area, scale } = spaceOf(world, space);
  const [x, y] = checkVec2('A screen point', point);
  return [(x - area.x) / scale[0], (y - area.y) / scale[1]];
}

/** The inverse of `screenToGui`. */
export function guiToScreen(world: World, point: Vec2Input, space: GuiSpace = {}): Vec2 {
  checkWorld('guiToScreen', world);
  const { area, scale } = spaceOf(world, space);
  const [x, y] = checkVec2('A GUI point', point);
  return [area.x + x * scale[0], area.y + y * scale[1]];
}

/** A move on the screen, in GUI pixels. */
export function screenDeltaToGui(world: World, delta: Vec2Input, space: GuiSpace = {}): Vec2 {
  checkWorld('screenDeltaToGui', world);
  const { scale } = spaceOf(world, space);
  const [x, y] = checkVec2('A move', delta);
  return [x / scale[0], y / scale[1]];
}

/** Where a world point is in GUI pixels, seen through the space's camera or the first. Behind a perspective eye, it is NaN. */
export function worldToGui(world: World, point: Vec2Input | Vec3Input, space: GuiSpace = {}): Vec2 {
  checkWorld('worldToGui', world);
  const onScreen = worldToScreen(world, point, { camera: space?.camera });
  return Number.isNaN(onScreen[0]) ? onScreen : screenToGui(world, onScreen, space);
}
