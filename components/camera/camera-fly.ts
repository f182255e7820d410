import { vec3 } from 'gl-matrix';
import { defineComponent } from '../../src/ecs/component.ts';
import type { Row } from '../../src/ecs/entity.ts';
import { field } from '../../src/ecs/field.ts';
import type { World } from '../../src/ecs/world.ts';
import { clamp, type Vec2, type Vec3 } from '../../src/math/geometry.ts';
import { turnedBy } from '../../src/math/pose.ts';
import { moveDrawn, recompose, Transform, worldPose } from '../transform/transform.ts';
import { focusPose } from './camera-focus.ts';
import { panCamera, slideView, zoomAt } from './camera-moves.ts';
import { Sight } from './camera-points.ts';
import { Camera, cameraValues } from './camera.ts';

/** The controls or actions that steer a `FlyControl`. */
export type FlyControls = Readonly<
  Record<
    'left' | 'right' | 'forward' | 'back' | 'up' | 'down' | 'fast' | 'lookLeft' | 'lookRight' | 'lookUp' | 'lookDown',
    readonly string[]
  >
>;

const FLY_CONTROLS: FlyControls = {
  left: ['KeyA', 'GamepadLeftStickLeft'],
  right: ['KeyD', 'GamepadLeftStickRight'],
  forward: ['KeyW', 'GamepadLeftStickUp'],
  back: ['KeyS', 'GamepadLeftStickDown'],
  up: ['KeyE', 'GamepadRightTrigger'],
  down: ['KeyQ', 'GamepadLeftTrigger'],
  fast: ['ShiftLeft', 'GamepadLeftStick'],
  lookLeft: ['GamepadRightStickLeft'],
  lookRight: ['GamepadRightStickRight'],
  lookUp: ['GamepadRightStickUp'],
  lookDown: ['GamepadRightStickDown'],
};

export const DEFAULT_FLIGHT = { speed: 400, boost: 4, sensitivity: 0.005, controls: FLY_CONTROLS };

function parseControls(input: Partial<FlyControls>): FlyControls | undefined {
  if (typeof input !== 'object' || input === null || Array.isArray(input)) return undefined;
  const isValid = Object.entries(input).every(
    ([key, names]) =>
      Object.hasOwn(FLY_CONTROLS, key) && Array.isArray(names) && names.every((name) => typeof name === 'string'),
  );
  return isValid ? (JSON.parse(JSON.stringify({ ...FLY_CONTROLS, ...input })) as FlyControls) : undefined;
}

/** Lets the player fly an active camera about with the keyboard, the mouse, touch or a gamepad, also during a pause. */
export const FlyControl = defineComponent(
  'FlyControl',
  {
    /**
     * With `'fly'`, it goes where it looks and turns about its eye. With `'pan'`, it slides across its picture and turns
     * about what it looks at. `'auto'` flies in perspective, and pans otherwise.
     */
    mode: field.enum(['auto', 'fly', 'pan']),
    /** Pixels a second, at zoom 1. */
    speed: field.number(DEFAULT_FLIGHT.speed, { min: 0 }),
    /** Multiplies the speed while the `fast` control is held. */
    boost: field.number(DEFAULT_FLIGHT.boost, { min: 0 }),
    /** How many radians it turns for each pixel that the pointer moves. */
    sensitivity: field.number(DEFAULT_FLIGHT.sensitivity, { min: 0 }),
    /** The controls or actions for each way of moving. Those that are not given keep their defaults. */
    controls: field.custom<FlyControls, Partial<FlyControls>>(
      {},
      `lists of controls or actions, by any of ${Object.keys(FLY_CONTROLS).join(', ')}`,
      parseControls,
    ),
  },
  { requires: [Camera] },
);

/** A stick that is pushed all the way turns as a pointer that moves this many pixels a second. */
const STICK_PIXELS = 500;
/** The wheel doubles the zoom in this many notches. */
export const NOTCHES_PER_DOUBLING = 4;

/** Moves a camera as a `FlyControl` says. The `camera-fly` system and the inspector each feed it their own input. */
export class Pilot {
  readonly pans: boolean;
  private readonly world: World;
  private readonly row: Row;
  private readonly settings: typeof DEFAULT_FLIGHT;

  constructor(world: World, row: Row, settings = world.get(row, FlyControl)) {
    const { mode } = settings;
    this.world = world;
    this.row = row;
    this.settings = settings;
    this.pans = mode === 'auto' ? cameraValues(world, row).projection !== 'perspective' : mode === 'pan';
  }

  /** Moves and turns for some seconds. `amountOf` tells how far a control is down. */
  steer(seconds: number, amountOf: (control: string) => number): void {
    const { world, row } = this;
    const { speed, boost, controls } = this.settings;
    const amount = (way: keyof FlyControls): number => Math.max(0, ...controls[way].map(amountOf));
    const [right, forward, up] = [
      amount('right') - amount('left'),
      amount('forward') - amount('back'),
      amount('up') - amount('down'),
    ];
    const move: vec3 = this.pans ? [right, forward, -up] : [right, up, -forward];
    const distance = (speed * (amount('fast') >= 0.5 ? boost : 1) * seconds) / cameraValues(world, row).zoom;
    // Two keys together go no faster than one.
    vec3.scale(move, move, distance / Math.max(1, vec3.length(move)));
    if (vec3.length(move) > 0) panCamera(world, row, [move[0], move[1], move[2]]);
    const pixels = STICK_PIXELS * seconds;
    this.turn([(amount('lookRight') - amount('lookLeft')) * pixels, (amount('lookDown') - amount('lookUp')) * pixels]);
  }

  /** Turns by a pointer's move, between looking straight down and straight up. */
  turn([dx, dy]: Vec2): void {
    if (dx === 0 && dy === 0) return;
    const { world, row } = this;
    const { sensitivity } = this.settings;
    const behind = cameraValues(world, row).distance - (this.pans ? focusPose(world, row).distance : 0);
    const toPivot = (): Vec3 => turnedBy(worldPose(world, row), [0, 0, behind]);
    const before = toPivot();
    const { rotation, rotationX } = world.get(row, Transform);
    world.set(row, Transform, {
      rotation: rotation - dx * sensitivity,
      rotationX: clamp(rotationX - dy * sensitivity, 0, Math.PI),
    });
    recompose(world, row);
    const after = toPivot();
    moveDrawn(world, row, before[0] - after[0], before[1] - after[1], before[2] - after[2]);
  }

  /** Takes what is under one screen point to another. */
  drag(from: Vec2, to: Vec2): void {
    const sight = new Sight(this.world, this.row);
    slideView(this.world, this.row, sight, from, sight, to);
  }

  /** Multiplies the zoom, about a screen point. */
  zoom(point: Vec2, factor: number): void {
    const { world, row } = this;
    if (factor !== 1) zoomAt(world, row, point, clamp(cameraValues(world, row).zoom * factor, 1e-3, 1e3));
  }
}
