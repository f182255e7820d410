import { UNLIT } from '../../../src/draw/quad.ts';
import { sharedPaint } from '../../../src/material/paint.ts';
import { defaultFont } from '../../../src/text/default-font.ts';
import { letterMaterial } from '../../../src/text/letter-material.ts';
import { foresee } from '../../material/shader-forecast.ts';
import { Label } from '../label.ts';
import { addTextOf } from './font-forecast.ts';

export function foreseeLabels(): void {
  foresee(Label, (forecast, { font, lit, material, depth, receiveShadow, billboard, normal }, row, world) => {
    addTextOf(forecast, world, row, font[row] ?? defaultFont(), lit[row] || material[row] ? 0 : UNLIT, (ofFont) =>
      sharedPaint('text', {
        material: letterMaterial(material[row], ofFont),
        depth: depth[row],
        receiveShadow: receiveShadow[row],
        castShadow: false,
      }),
    );
    forecast.hasExtras ||= billboard[row] !== 'none' || normal[row] !== 'face';
  });
}
