import { checkWorld } from '../../src/ecs/check-world.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import type { World } from '../../src/ecs/world.ts';
import { checked } from '../../src/errors.ts';
import { COLOR_FORMS, parseColor, type Color, type ColorInput } from '../../src/math/color.ts';
import { checkVec2, checkVec3, type Vec2Input, type Vec3, type Vec3Input } from '../../src/math/geometry.ts';

export interface DebugText {
  readonly text: string;
  readonly at: Vec3;
  readonly color: Color;
  /** The tick that wrote it, if one did. */
  readonly tick: number | undefined;
}

export const DebugTexts = defineLocal('DebugTexts', () => ({
  inWorld: [] as DebugText[],
  onScreen: [] as DebugText[],
}));

function debugText({ clock }: World, text: string, at: Vec2Input | Vec3Input, color: ColorInput): DebugText {
  return {
    text: String(text),
    at: checkVec3("A text's place", at),
    color: checked("A text's colour", color, COLOR_FORMS, parseColor),
    tick: clock.inTick ? clock.tick : undefined,
  };
}

/** Writes text with its top left at a world point, at one size whatever the zoom. It lasts as `drawLine`'s lines do. */
export function drawText(world: World, text: string, at: Vec2Input | Vec3Input, color: ColorInput = '#0f0'): void {
  checkWorld('drawText', world);
  world.resource(DebugTexts).inWorld.push(debugText(world, text, at, color));
}

/** Like `drawText`, at a screen point: in CSS pixels from the canvas's top left. It is drawn once, over the GUI. */
export function drawScreenText(world: World, text: string, at: Vec2Input, color: ColorInput = '#0f0'): void {
  checkWorld('drawScreenText', world);
  world.resource(DebugTexts).onScreen.push(debugText(world, text, checkVec2('A screen point', at), color));
}
