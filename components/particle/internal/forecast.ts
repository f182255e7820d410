import { UNLIT } from '../../../src/draw/quad.ts';
import { addLook } from '../../draw/internal/forecast.ts';
import { ANY_SURFACE, foresee } from '../../material/shader-forecast.ts';
import { Particles } from '../particles.ts';

export function foreseeParticles(): void {
  foresee(Particles, (forecast, columns, row, world) => {
    for (const { image, animation, lit } of columns.effect[row]?.allEmitters ?? []) {
      for (const frame of animation?.frames ?? [image])
        addLook(forecast, columns, row, world, frame?.surface ?? ANY_SURFACE, lit ? 0 : UNLIT);
    }
  });
}
