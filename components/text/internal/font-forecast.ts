import { NEAREST } from '../../../src/draw/quad.ts';
import type { Forecast } from '../../../src/material/forecast.ts';
import type { Material } from '../../../src/material/material.ts';
import type { Paint } from '../../../src/material/paint.ts';
import { BitmapFont } from '../../../src/text/bitmap-font.ts';
import type { Font } from '../../../src/text/font.ts';
import { ANY_SURFACE } from '../../material/shader-forecast.ts';

/** Adds the quads of text in a font, of which any one letter tells enough. */
export function addFont(forecast: Forecast, font: Font, flags: number, paintFor: (material?: Material) => Paint): void {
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
