import { Feature, SUN_FILTERS } from '../../../src/material/shader-features.ts';
import { underlay } from '../../../src/pass/composite.ts';
import { foresee } from '../../material/shader-forecast.ts';
import { Environment, LayerFilters } from '../environment.ts';
import { Light, Occluder } from '../light.ts';
import { SHADOW_FILTERS, Sun } from '../sun.ts';

/** A light counts whether it is on or not, and an environment even while it is white. */
export function foreseeLighting(): void {
  foresee(Environment, (forecast, { fogDensity, filters }, row) => {
    forecast.light |= Feature.LIT | (fogDensity[row] > 0 ? Feature.FOG : 0);
    forecast.addFilters(filters[row]);
  });
  foresee(LayerFilters, (forecast, { filters }, row) => forecast.addFilters([...filters[row], underlay()]));
  foresee(Light, (forecast, { type, cookie, layers, shadowSoftness }, row) => {
    forecast.light |= Feature.LIT | Feature.LIGHTS;
    if (type[row] === 'spot' || cookie[row] || layers[row]) forecast.light |= Feature.RICH_LIGHTS;
    if (cookie[row]) forecast.light |= Feature.COOKIES;
    if (shadowSoftness[row] > 0) forecast.light |= Feature.SOFT_SHADOWS;
  });
  foresee(Occluder, (forecast) => {
    forecast.light |= Feature.LIT | Feature.LIGHTS | Feature.RICH_LIGHTS | Feature.SHADOWS;
  });
  foresee(Sun, (forecast, { shadows, shadowFilter }, row) => {
    forecast.light |= Feature.LIT | Feature.SUN;
    if (shadows[row]) forecast.light |= Feature.SUN_SHADOW | SUN_FILTERS[SHADOW_FILTERS.indexOf(shadowFilter[row])];
  });
}
