import { REPEAT } from '../../../src/draw/quad.ts';
import { addLook } from '../../draw/internal/forecast.ts';
import { ANY_SURFACE, foresee } from '../../material/shader-forecast.ts';
import { Transform } from '../../transform/transform.ts';
import { Sprite } from '../sprite.ts';

export function foreseeSprites(): void {
  foresee(Sprite, (forecast, columns, row, world) => {
    const { image, fill, mask } = columns;
    addLook(forecast, columns, row, world, image[row]?.surface ?? ANY_SURFACE, fill[row] === 'repeat' ? REPEAT : 0);
    forecast.hasMasks ||= mask[row] !== undefined;
  });
  foresee(Transform, (forecast, { rotationX, rotationY }, row) => {
    forecast.hasExtras ||= rotationX[row] !== 0 || rotationY[row] !== 0;
  });
}
