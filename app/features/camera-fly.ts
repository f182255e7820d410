import * as flying from '../../components/camera/camera-fly.ts';
import { cameraFly } from '../../systems/camera/camera-fly.ts';
import { link } from '../linking.ts';

export import FlyControl = flying.FlyControl;

export const cameraFlyFeature = link({
  name: 'camera-fly',
  systems: [cameraFly],
  saves: { definitions: { FlyControl } },
});
