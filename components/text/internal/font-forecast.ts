import { NEAREST } from '../../../src/draw/quad.ts';
import type { Row } from '../../../src/ecs/entity.ts';
import type { World } from '../../../src/ecs/world.ts';
import type { Forecast } from '../../../src/material/forecast.ts';
import type { Material } from '../../../src/material/material.ts';
import type { Paint } from '../../../src/material/paint.ts';
import { BitmapFont } from '../../../src/text/bitmap-font.ts';
import type { Font } from '../../../src/text/font.ts';
import { Screen } from '../../draw/screen.ts';
import { ANY_SURFACE } from '../../material/shader-forecast.ts';
import { textExtras } from './shown-text.ts';

type PaintFor = (material?: Material) => Paint;

/** Adds the quads of an entity's text, with the fonts and pictures that its markup can call for. */
export function addTextOf(
  forecast: Forecast,
  world: World,
  row: Row,
  font: Font,
  flags: number,
  paintFor: PaintFor,
): void {
  const { boldFont, italicFont, boldItalicFont, pictures = {} } = textExtras.richLook?.(world, row) ?? {};
  for (const one of [font, boldFont, italicFont, boldItalicFont]) if (one) addFont(forecast, one, flags, paintFor);
  for (const surface of new Set(Object.values(pictures).map((frame) => frame.surface)))
    forecast.addQuads(paintFor(), world.resource(Screen).filtering === 'nearest' ? flags | NEAREST : flags, surface);
}

/** Adds the quads of text in a font, of which any one letter tells enough. */
function addFont(forecast: Forecast, font: Font, flags: number, paintFor: PaintFor): void {
  // The browser draws whole lines of other fonts, and any letter that a bitmap font lacks.
  forecast.addQuads(paintFor(), flags, ANY_SURFACE);
  if (!(font instanceof BitmapFont)) return;
  for (const [letter, { frame }] of font.data.glyphs) {
    if (!frame) continue;
    for (const { isCrisp, material } of font.marks(letter, font.size, 0, 1))
      forecast.addQuads(paintFor(material), isCrisp ? flags | NEAREST : flags, frame.surface);
    return;
  }
}
