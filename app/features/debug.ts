import * as cameraDebug from '../../components/debug/camera-debug.ts';
import * as debugText from '../../components/debug/debug-text.ts';
import { drawCameras } from '../../systems/debug/draw-cameras.ts';
import { drawDebugText } from '../../systems/debug/draw-debug-text.ts';
import { drawScreenTexts } from '../../systems/debug/draw-screen-text.ts';
import { link } from '../linking.ts';
import { debugLinesFeature } from './debug-lines.ts';

export import CameraDebug = cameraDebug.CameraDebug;
export import drawScreenText = debugText.drawScreenText;
export import drawText = debugText.drawText;

export const debugFeature = link({
  name: 'debug',
  requires: [debugLinesFeature],
  systems: [drawCameras, drawDebugText, drawScreenTexts],
  saves: { definitions: { CameraDebug } },
});
