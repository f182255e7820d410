import { mat4 } from 'gl-matrix';
import { setupOf } from '../../components/camera/camera-view.ts';
import { activeCameras, Camera } from '../../components/camera/camera.ts';
import { canvasSize, FrameDrawing, Screen } from '../../components/draw/screen.ts';
import { Pipeline } from '../../components/pass/pipeline.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { World } from '../../src/ecs/world.ts';
import { GloamError, messageOf } from '../../src/errors.ts';
import { PassContext, type CameraSetup } from '../../src/pass/pass.ts';
import type { Pass } from '../../src/pass/pipeline.ts';

const IDENTITY = mat4.identity([]);

const PassRunner = defineLocal('PassRunner', (world) => ({
  context: new PassContext(world.resource(FrameDrawing), (camera) => setupOf(world, world.rowWith(camera, Camera))),
  hasWarned: false,
}));

/** Empties the frame's drawing and runs the passes, which ask for the views that the other draw systems then fill. */
export const beginDrawing = defineSystem({
  name: 'begin-drawing',
  phase: 'draw',
  place: 'first',
  run(world) {
    resetDrawing(world);
    const { context } = world.resource(PassRunner);
    const { passes } = world.resource(Pipeline);
    const cameras = camerasToDraw(world);
    const main = cameras.find(({ target }) => !target) as CameraSetup;
    context.beginFrame();
    for (let start = 0, end = 0; start < passes.length; start = end) {
      const isWholeFrame = passes[start].scope === 'frame';
      while (end < passes.length && (passes[end].scope === 'frame') === isWholeFrame) end++;
      for (const camera of isWholeFrame ? [main] : cameras) {
        context.beginGroup(camera, isWholeFrame);
        for (let i = start; i < end; i++) runPass(world, context, passes[i]);
      }
    }
  },
});

function resetDrawing(world: World): void {
  const drawing = world.resource(FrameDrawing);
  const screen = world.resource(Screen);
  drawing.clear();
  const [width, height] = canvasSize(screen);
  const { toClip } = drawing.overlay.view;
  if (toClip[0] !== 2 / screen.width || toClip[5] !== 2 / screen.height)
    drawing.overlay.view.set(0, 0, 0, IDENTITY, mat4.ortho([], 0, screen.width, -screen.height, 0, -1e5, 1e5));
  drawing.width = width;
  drawing.height = height;
  drawing.pixelRatio = drawing.height / screen.height;
  drawing.designWidth = screen.designWidth;
  drawing.designHeight = screen.designHeight;
  drawing.time = world.time.elapsed;
  drawing.overlay.texelSize = 1 / drawing.pixelRatio;
}

function camerasToDraw(world: World): CameraSetup[] {
  const cameras = activeCameras(world).map((row) => setupOf(world, row));
  if (cameras.some(({ target }) => !target)) return cameras;
  const runner = world.resource(PassRunner);
  // A game that nobody sees needs no camera.
  if (world.resource(FrameDrawing).isMounted && !runner.hasWarned) {
    runner.hasWarned = true;
    world.warn(
      new GloamError('invalid-state', 'No camera is active, so the view is centred on the origin. Spawn a Camera.'),
    );
  }
  return [...cameras, setupOf(world, undefined)];
}

function runPass(world: World, context: PassContext, pass: Pass): void {
  context.beginPass(pass.name);
  try {
    pass.run(context, world);
  } catch (cause) {
    const code = cause instanceof GloamError ? cause.code : 'system-failed';
    throw new GloamError(code, `Pass "${pass.name}": ${messageOf(cause)}`, { cause });
  }
}
