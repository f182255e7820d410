import { checkWorld } from '../../src/ecs/check-world.ts';
import type { Entity, Row } from '../../src/ecs/entity.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkCallbacks, checkOptions } from '../../src/errors.ts';
import { multiplyColors, parseColor, type Color } from '../../src/math/color.ts';
import { clamp, type Vec2 } from '../../src/math/geometry.ts';
import { createPose, toWorldPoint } from '../../src/math/pose.ts';
import { systemFont } from '../../src/text/canvas-font.ts';
import type { Font } from '../../src/text/font.ts';
import type { TextStyle } from '../../src/tilemap/map-asset.ts';
import { Label } from '../text/label.ts';
import { Transform } from '../transform/transform.ts';
import { spawnEach } from './internal/object-spawning.ts';
import { Tilemap } from './tilemap.ts';

const ACROSS = { left: 0, justify: 0, center: 0.5, right: 1 };
const UPWARD = { bottom: 0, center: 0.5, top: 1 };

/**
 * Spawns a `Label` for each of a Tiled map's text objects, as a child of its entity. `font` chooses a font for a
 * style. Where it gives none, the device's font of that family is used.
 */
export function spawnTextObjects(
  world: World,
  tilemap: Entity | Row,
  options: { readonly font?: (style: TextStyle) => Font | undefined } = {},
): Entity[] {
  checkWorld('spawnTextObjects', world);
  checkOptions('spawnTextObjects', options, ['font']);
  checkCallbacks('spawnTextObjects', options, 'font');
  const fonts = new Map<string, Font>();
  const deviceFont = ({ font, bold, italic }: TextStyle): Font => {
    const key = `${bold} ${italic} ${font}`;
    if (!fonts.has(key)) fonts.set(key, systemFont([font, 'sans-serif'], { bold, italic }));
    return fonts.get(key) as Font;
  };
  return spawnEach(world, tilemap, ({ object, settings, place }) => {
    const { text, textStyle: style, width, height } = object;
    if (!style) return undefined;
    const { layer, lit, tint, alpha } = world.get(place.parent, Tilemap);
    // A label is only as large as its text, so it hangs from the point of the box that the text lines up with.
    const anchor: Vec2 = [ACROSS[style.align], UPWARD[style.verticalAlign]];
    const pose = { ...createPose(), x: place.x, y: place.y, rotation: place.rotation };
    const [x, y] = toWorldPoint(pose, [(anchor[0] - 0.5) * width, (anchor[1] - 0.5) * height]);
    const label = Label({
      ...{ text, anchor, layer, size: style.size, ySort: settings.ySort },
      font: options.font?.(style) ?? deviceFont(style),
      color: multiplyColors(parseColor(style.color) as Color, multiplyColors(tint, settings.tint)),
      width: style.wrap ? Math.abs(width) : 0,
      align: style.align === 'justify' ? 'left' : style.align,
      lit: lit && settings.lit,
      visible: object.visible && settings.visible,
      alpha: clamp(alpha * settings.opacity * object.opacity, 0, 1),
    });
    return [Transform({ x, y }), label];
  });
}
