import { Camera, viewPose } from '../../components/camera.ts';
import { FrameDrawList, Screen } from '../../components/screen.ts';
import { defineSystem } from '../../src/ecs/system.ts';

/** Empties the draw list and aims it from the camera. */
export const beginDrawing = defineSystem({
  name: 'begin-drawing',
  phase: 'draw',
  place: 'first',
  run(world) {
    const list = world.resource(FrameDrawList);
    const screen = world.resource(Screen);
    const camera = world.query(Camera).first;
    const view = viewPose(world, camera);
    list.clear();
    list.x = view.x;
    list.y = view.y;
    list.rotation = view.rotation;
    list.width = screen.width * view.scaleX;
    list.height = screen.height * view.scaleY;
    list.time = world.time.elapsed;
    list.filters = camera === undefined ? [] : world.columns(Camera).filters[camera];
  },
});
