import { copyFilter } from '../../../src/filter/filter.ts';
import { foresee } from '../../material/shader-forecast.ts';
import { Camera } from '../camera.ts';

export function foreseeCameras(): void {
  foresee(Camera, (forecast, { filters, resolution, capResolution }, row) => {
    forecast.addFilters(filters[row]);
    if (resolution[row] !== 1 || capResolution[row]) forecast.filters.add(copyFilter.definition);
  });
}
