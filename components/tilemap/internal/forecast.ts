import { REPEAT, UNLIT } from '../../../src/draw/quad.ts';
import type { Surface } from '../../../src/image/texture.ts';
import type { TileSource } from '../../../src/tilemap/tile-source.ts';
import { addLook } from '../../draw/internal/forecast.ts';
import { foresee } from '../../material/shader-forecast.ts';
import { Tilemap } from '../tilemap.ts';

export function foreseeTilemaps(): void {
  foresee(Tilemap, (forecast, columns, row, world) => {
    const { layers = [], sources = [] } = columns.map[row] ?? {};
    const surfaces = new Set(sources.flatMap(surfacesOf));
    for (const layer of layers) {
      const flags = layer.lit ? 0 : UNLIT;
      if (layer.kind === 'tiles')
        for (const surface of surfaces) addLook(forecast, columns, row, world, surface, flags);
      if (layer.kind !== 'image') continue;
      addLook(
        forecast,
        columns,
        row,
        world,
        layer.image.surface,
        layer.repeatX || layer.repeatY ? flags | REPEAT : flags,
      );
    }
  });
}

/** A source can be vast, and its first tiles tell enough: either it has one image, or more than a draw call takes. */
function surfacesOf(source: TileSource): Surface[] {
  const surfaces: Surface[] = [];
  for (let index = 0; index < source.count && surfaces.length < 16; index++)
    if (source.has(index)) surfaces.push(source.frame(index).surface);
  return surfaces;
}
