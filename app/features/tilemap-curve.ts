import * as objects from '../../components/curve/object-curve.ts';
import { link } from '../linking.ts';
import { curveFeature } from './curve.ts';
import { tilemapFeature } from './tilemap.ts';

export import objectCurve = objects.objectCurve;

/** It is apart from both manifests so that a game with only maps, or only curves, does not pay for the other. */
export const tilemapCurveFeature = link({ name: 'tilemap-curve', requires: [tilemapFeature, curveFeature] });
