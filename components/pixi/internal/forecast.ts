import { RenderTarget } from '../../../src/pass/target.ts';
import { addLook } from '../../draw/internal/forecast.ts';
import { foresee } from '../../material/shader-forecast.ts';
import { PixiContainer } from '../pixi-container.ts';

/** These are the shaders of the quad that shows a container. pixi.js compiles its own when it first needs them. */
export function foreseeContainers(): void {
  const { surface } = new RenderTarget({ width: 1, height: 1 }).image;
  foresee(PixiContainer, (forecast, columns, row, world) => {
    const filtering = { [row]: columns.filtering[row] === 'nearest' ? 'nearest' : 'linear' } as const;
    addLook(forecast, { ...columns, filtering }, row, world, surface);
  });
}
