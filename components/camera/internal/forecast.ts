import { copyFilter } from '../../../src/filter/filter.ts';
import { underlay } from '../../../src/pass/composite.ts';
import { foresee } from '../../material/shader-forecast.ts';
import { Camera } from '../camera.ts';

export function foreseeCameras(): void {
  foresee(Camera, (forecast, { filters, clear, samples, resolution, capResolution }, row) => {
    forecast.addFilters(filters[row]);
    const isApart = resolution[row] !== 1 || capResolution[row] || samples[row] > 1;
    if (isApart) forecast.filters.add(copyFilter.definition);
    if (!clear[row] && (isApart || filters[row].length > 0)) forecast.filters.add(underlay.definition);
  });
}
