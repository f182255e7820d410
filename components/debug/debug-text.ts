import { checkWorld } from '../../src/ecs/check-world.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import type { World } from '../../src/ecs/world.ts';
import { checked } from '../../src/errors.ts';
import { COLOR_FORMS, parseColor, type Color, type ColorInput } from '../../src/math/color.ts';
import { checkVec2, type Vec2 } from '../../src/math/geometry.ts';

export const DebugTexts = defineLocal('DebugTexts', () => ({
  texts: [] as { text: string; at: Vec2; color: Color; tick: number | undefined }[],
}));

/** Writes text with its top left at a world point, at one size whatever the zoom. It lasts as `drawLine`'s lines do. */
export function drawText(world: World, text: string, at: Vec2, color: ColorInput = '#0f0'): void {
  checkWorld('drawText', world);
  const { inTick, tick } = world.clock;
  world.resource(DebugTexts).texts.push({
    text: String(text),
    at: checkVec2("A text's place", at),
    color: checked("A text's colour", color, COLOR_FORMS, parseColor),
    tick: inTick ? tick : undefined,
  });
}
