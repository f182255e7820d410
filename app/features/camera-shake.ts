import * as shaking from '../../components/camera/camera-shake.ts';
import { cameraShake } from '../../systems/camera/camera-shake.ts';
import { link } from '../linking.ts';

export import recoil = shaking.recoil;
export import shake = shaking.shake;
export import stopShaking = shaking.stopShaking;
export import swing = shaking.swing;

export const cameraShakeFeature = link({
  name: 'camera-shake',
  systems: [cameraShake],
  saves: { definitions: { CameraShake: shaking.CameraShake } },
});
