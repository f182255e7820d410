import * as following from '../../components/curve/follow-curve.ts';
import * as creating from '../../src/curve/create-curve.ts';
import * as curve from '../../src/curve/curve.ts';
import { followCurves } from '../../systems/curve/follow-curves.ts';
import { link } from '../linking.ts';

export import createCurve = creating.createCurve;
export import Curve = curve.Curve;
export import CurveEnded = following.CurveEnded;
export import FollowCurve = following.FollowCurve;

export const curveFeature = link({
  name: 'curve',
  systems: [followCurves],
  saves: { definitions: { FollowCurve }, classes: { Curve: () => new Curve() } },
});
