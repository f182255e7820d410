import { AnnouncedViews, ViewChanged } from '../../components/camera/camera-switch.ts';
import { cameraValues, screenViewport, steadyFramingOf } from '../../components/camera/camera-view.ts';
import { activeCameras } from '../../components/camera/camera.ts';
import { Screen } from '../../components/draw/screen.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import { atan } from '../../src/math/trigonometry.ts';

/** Sends `ViewChanged` for each camera that has become active, or whose canvas or viewport has changed. */
export const cameraEvents = defineSystem({
  name: 'camera-events',
  phase: 'late',
  run(world) {
    const announced = world.resource(AnnouncedViews);
    const last = announced.sizes;
    const { width, height, pixelRatio } = world.resource(Screen);
    const rows = activeCameras(world);
    const inputs: unknown[] = [width, height, pixelRatio, rows.length];
    for (const row of rows) {
      const values = cameraValues(world, row);
      inputs.push(world.entity(row), values, values.target?.width, values.target?.height);
    }
    if (inputs.every((input, i) => input === announced.inputs[i])) return;
    announced.inputs = inputs;
    announced.sizes = new Map();
    for (const row of rows.length > 0 ? rows : [undefined]) {
      const camera = row === undefined ? row : world.entity(row);
      const framing = steadyFramingOf(world, row);
      const viewport = screenViewport(world, row, framing);
      const sizes = [width, height, viewport.x, viewport.y, viewport.width, viewport.height];
      announced.sizes.set(camera, sizes);
      if (last.get(camera)?.every((size, i) => size === sizes[i])) continue;
      const { aspect, spread } = framing.shot;
      world.emit(ViewChanged, {
        camera,
        window: { width, height },
        viewport,
        aspect,
        fieldOfView: 2 * atan(spread),
      });
    }
  },
});
