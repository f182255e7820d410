import { NEAREST, REPEAT, UNLIT } from '../../../src/draw/quad.ts';
import type { AnyComponent, Component } from '../../../src/ecs/component.ts';
import type { ImageFitting } from '../../../src/gui/fitting.ts';
import { pieMaterial } from '../../../src/gui/overlay-painter.ts';
import type { Frame } from '../../../src/image/frame.ts';
import type { Forecast } from '../../../src/material/forecast.ts';
import type { Material } from '../../../src/material/material.ts';
import { sharedPaint, SPRITE_PAINT, type Paint } from '../../../src/material/paint.ts';
import { defaultFont } from '../../../src/text/default-font.ts';
import { ANY_SURFACE, foresee } from '../../material/shader-forecast.ts';
import { addTextOf } from '../../text/internal/font-forecast.ts';
import { GuiImage, GuiNode, GuiPie, TouchButton, TouchStick } from '../gui-nodes.ts';
import { GuiText } from '../gui-text.ts';
import { getTheme } from '../gui-theme.ts';

const paintFor = (material?: Material): Paint => sharedPaint('gui', { material });

export function foreseeGui(): void {
  // Any node may come to wear any of the theme's panels.
  foresee(GuiNode, (forecast, { rotation }, row, world) => {
    // A node that is turned clips by a mask.
    if (rotation[row] !== 0) {
      forecast.hasMasks = true;
      forecast.addQuads(SPRITE_PAINT, UNLIT | NEAREST, ANY_SURFACE);
    }
    forecast.addQuads(paintFor(), UNLIT | NEAREST, ANY_SURFACE);
    for (const panel of Object.values(getTheme(world).panels)) addImage(forecast, panel.image, panel);
  });
  foresee(GuiImage, (forecast, { image, fit, sliceFits }, row) =>
    addImage(forecast, image[row], { fit: fit[row], sliceFits: sliceFits[row] }),
  );
  foresee(GuiText, (forecast, { font }, row, world) =>
    addTextOf(forecast, world, row, font[row] ?? getTheme(world).font ?? defaultFont(), UNLIT, paintFor),
  );
  foresee(GuiPie, addPie);
  foresee(TouchButton, addPie);
  foresee(TouchStick, addPie);
}

/** For a widget that draws text of its own, and may have no label. */
export function foreseeWords(component: AnyComponent): void {
  foresee(component as Component, (forecast, _columns, row, world) =>
    addTextOf(forecast, world, row, getTheme(world).font ?? defaultFont(), UNLIT, paintFor),
  );
}

function addImage(
  forecast: Forecast,
  image: Frame | undefined,
  { fit, sliceFits }: Pick<ImageFitting, 'fit' | 'sliceFits'>,
): void {
  if (!image) return;
  for (const filtering of [0, NEAREST]) {
    forecast.addQuads(paintFor(), UNLIT | filtering, image.surface);
    if (fit !== 'stretch' || sliceFits) forecast.addQuads(paintFor(), UNLIT | filtering | REPEAT, image.surface);
  }
}

function addPie(forecast: Forecast): void {
  forecast.addQuads(paintFor(pieMaterial), UNLIT, ANY_SURFACE);
}
