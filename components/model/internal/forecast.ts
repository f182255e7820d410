import { sharedPaint } from '../../../src/material/paint.ts';
import { meshShape } from '../../../src/material/shader-features.ts';
import { foresee } from '../../material/shader-forecast.ts';
import { Model } from '../model.ts';

export function foreseeModels(): void {
  foresee(Model, (forecast, { model, material, lit, alpha, tint, castShadow, receiveShadow }, row) => {
    const choice = { material: material[row], castShadow: castShadow[row], receiveShadow: receiveShadow[row] };
    const isFaded = alpha[row] * tint[row].a < 1;
    for (const part of model[row]?.nodes.flatMap(({ parts }) => parts) ?? []) {
      const add = (depth: 'cutout' | 'translucent'): void =>
        forecast.addMesh(sharedPaint('model', { ...choice, depth }), meshShape(part), lit[row] && !part.unlit);
      // One that is faded now is likely to fade in.
      if (part.alphaCutoff !== undefined) add('cutout');
      if (part.alphaCutoff === undefined || isFaded) add('translucent');
    }
  });
}
