import * as environment from '../../components/lighting/environment.ts';
import { foreseeLighting } from '../../components/lighting/internal/forecast.ts';
import * as light from '../../components/lighting/light.ts';
import * as outlines from '../../components/lighting/occluder-outlines.ts';
import * as sun from '../../components/lighting/sun.ts';
import { lightShadows } from '../../systems/lighting/light-shadows.ts';
import { lightSorting } from '../../systems/lighting/light-sorting.ts';
import { linkLightingCode } from '../lighting-code.ts';
import { link } from '../linking.ts';

export import Environment = environment.Environment;
export import LayerFilters = environment.LayerFilters;
export import Light = light.Light;
export import Occluder = light.Occluder;
export import occluderOutlines = outlines.occluderOutlines;
export import Sun = sun.Sun;

export const lightingFeature = link({
  name: 'lighting',
  systems: [lightShadows, lightSorting],
  saves: { definitions: { Environment, LayerFilters, Light, Occluder, Sun } },
});

foreseeLighting();
linkLightingCode();
