import { CameraBlend } from '../../components/camera/camera-view.ts';
import { Camera } from '../../components/camera/camera.ts';
import { foreseeCameras } from '../../components/camera/internal/forecast.ts';
import { cameras } from '../../components/camera/internal/saving.ts';
import { cameraBlend } from '../../systems/camera/camera-blend.ts';
import { cameraEvents } from '../../systems/camera/camera-events.ts';
import { cameraSnap } from '../../systems/camera/camera-snap.ts';
import { link } from '../linking.ts';

/** Following and shaking have manifests of their own, since every game has a camera and not every game needs those. */
export const cameraFeature = link({
  name: 'camera',
  systems: [cameraSnap, cameraBlend, cameraEvents],
  saves: { definitions: { Camera, CameraBlend }, sections: { cameras } },
});

foreseeCameras();
