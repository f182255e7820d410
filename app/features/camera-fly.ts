import * as flying from '../../components/camera/camera-fly.ts';
import { cameraFly } from '../../systems/camera/camera-fly.ts';
import { link } from '../linking.ts';
import { deviceFeature } from './device.ts';

export import FlyControl = flying.FlyControl;

export const cameraFlyFeature = link({
  name: 'camera-fly',
  requires: [deviceFeature],
  systems: [cameraFly],
  saves: { definitions: { FlyControl } },
});
