import * as cameraDebug from '../../components/camera-debug.ts';
import * as debugText from '../../components/debug-text.ts';
import { drawCameras } from '../../systems/camera/draw-cameras.ts';
import { drawDebugText } from '../../systems/text/draw-debug-text.ts';
import { link } from '../linking.ts';

export import CameraDebug = cameraDebug.CameraDebug;
export import drawText = debugText.drawText;

export const debugSystems = link(drawCameras, drawDebugText);
