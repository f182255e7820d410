import { FlyControl, NOTCHES_PER_DOUBLING, Pilot } from '../../components/camera/camera-fly.ts';
import { camerasAt } from '../../components/camera/camera-points.ts';
import { Camera } from '../../components/camera/camera.ts';
import { Device } from '../../components/device/device.ts';
import { Input, type InputState } from '../../components/input/input.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { Vec2 } from '../../src/math/geometry.ts';
import { pow } from '../../src/math/powers.ts';

/** Steers each active camera that has a `FlyControl`. It goes by real time, so it works during a pause. */
export const cameraFly = defineSystem({
  name: 'camera-fly',
  phase: 'update',
  run(world) {
    const { active } = world.columns(Camera);
    for (const row of world.query(FlyControl, Camera)) {
      if (!active[row]) continue;
      const input = world.resource(Input);
      const pilot = new Pilot(world, row);
      pilot.steer(world.time.realDelta, (control) => input.axis(control));
      if (world.resource(Device).isPointerLocked) pilot.turn(world.resource(Device).motion);
      else if (camerasAt(world, input.pointer).includes(world.entity(row))) followPointer(pilot, input);
    }
  },
});

function followPointer(pilot: Pilot, input: InputState): void {
  const { drag, touches, pointer, wheel, pinch } = input;
  const mean = (axis: number): number => touches.reduce((sum, touch) => sum + touch[axis], 0) / touches.length;
  const at: Vec2 = touches.length > 1 ? [mean(0), mean(1)] : pointer;
  // A finger has no right button, so where the camera flies, one finger turns it and two slide it.
  const turns = input.held('MouseRight') || (!pilot.pans && touches.length < 2 && !input.held('MouseMiddle'));
  if (turns) pilot.turn(drag);
  else if (drag[0] !== 0 || drag[1] !== 0) pilot.drag([at[0] - drag[0], at[1] - drag[1]], at);
  pilot.zoom(at, pinch * pow(2, -wheel / NOTCHES_PER_DOUBLING));
}
