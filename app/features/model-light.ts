import * as modelLight from '../../components/model/model-light.ts';
import { link } from '../linking.ts';
import { lightingFeature } from './lighting.ts';

export import spawnModelLights = modelLight.spawnModelLights;

/** It is apart from the model's plugin so that only a game that uses a model's lights pays for lighting. */
export const modelLightFeature = link({ name: 'model-light', requires: [lightingFeature] });
