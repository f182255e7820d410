import { panCamera, zoomAt } from '../../components/camera/camera-moves.ts';
import { screenToWorld } from '../../components/camera/camera-points.ts';
import { Camera, mainCamera } from '../../components/camera/camera.ts';
import { drawnPose, moveDrawn, Transform } from '../../components/transform/transform.ts';
import type { Part } from '../../src/ecs/component.ts';
import type { Entity } from '../../src/ecs/entity.ts';
import type { World } from '../../src/ecs/world.ts';
import { clamp, type Vec2, type Vec3 } from '../../src/math/geometry.ts';
import { ownEntity } from './own-entities.ts';

/** Along the camera's right, up and back. */
const KEYS: Readonly<Record<string, Vec3>> = {
  KeyA: [-1, 0, 0],
  KeyD: [1, 0, 0],
  KeyW: [0, 1, 0],
  KeyS: [0, -1, 0],
  KeyQ: [0, 0, 1],
  KeyE: [0, 0, -1],
};
/** Pixels a second at zoom 1, and radians for each pixel that the pointer moves. */
const SPEED = 400;
const TURN = 0.005;

/** A camera over the game's own: drag or WASD to pan, Q and E to back off and close in, right-drag to turn, wheel to zoom. */
export class FreeCamera {
  isFlying = false;
  /** Whether the last press was a drag, and so no click. */
  hasDragged = false;
  private readonly world: World;
  private readonly held = new Set<string>();

  constructor(world: World, glass: HTMLElement, pointOf: (event: MouseEvent) => Vec2, signal: AbortSignal) {
    this.world = world;
    let [start, last]: Vec2[] = [];
    glass.tabIndex = 0;
    glass.addEventListener('pointerdown', (event) => {
      glass.setPointerCapture(event.pointerId);
      start = last = pointOf(event);
      this.hasDragged = false;
    });
    glass.addEventListener('pointermove', (event) => {
      if (!glass.hasPointerCapture(event.pointerId)) return;
      const point = pointOf(event);
      this.hasDragged ||= Math.hypot(point[0] - start[0], point[1] - start[1]) > 3;
      this.drag(last, (last = point), event.buttons === 1);
    });
    glass.addEventListener('wheel', (event) => {
      const camera = this.entity();
      event.preventDefault();
      if (camera === undefined) return;
      zoomAt(
        world,
        camera,
        pointOf(event),
        clamp(world.get(camera, Camera).zoom * 2 ** (-event.deltaY / 400), 1e-3, 1e3),
      );
    });
    for (const type of ['keydown', 'keyup'] as const) {
      glass.addEventListener(type, (event) => {
        if (!this.isFlying || !(event.code in KEYS)) return;
        // A key that went down in the game must still come up there.
        if (type === 'keydown' || this.held.has(event.code)) event.stopPropagation();
        this.held[type === 'keydown' ? 'add' : 'delete'](event.code);
      });
    }
    glass.addEventListener('blur', () => this.held.clear());
    glass.addEventListener('contextmenu', (event) => event.preventDefault());
    const stop = world.watch({ frameBegan: (step) => this.fly(step === 'tick' ? 0 : step) });
    signal.addEventListener('abort', () => {
      stop();
      ownEntity(world, 'camera', false);
    });
  }

  /** Keeps the camera where it is through a change of the whole world. */
  around(change: () => void): void {
    const { world } = this;
    const camera = this.entity();
    const parts =
      camera === undefined ? false : [Transform(world.get(camera, Transform)), Camera(world.get(camera, Camera))];
    change();
    ownEntity(world, 'camera', false);
    ownEntity(world, 'camera', parts && (() => parts));
  }

  private entity(): Entity | undefined {
    return ownEntity(this.world, 'camera', this.isFlying && (() => this.likeTheGames()));
  }

  private likeTheGames(): Part[] {
    const { world } = this;
    const own = {
      order: Number.MAX_SAFE_INTEGER,
      filters: [],
      viewport: { x: 0, y: 0, width: 1, height: 1 },
      clear: true,
    };
    const main = mainCamera(world);
    return main === undefined
      ? [Camera(own)]
      : [Transform(drawnPose(world, main)), Camera({ ...world.get(main, Camera), ...own })];
  }

  private fly(seconds: number): void {
    const camera = this.entity();
    if (camera === undefined) return;
    const distance = (SPEED * seconds) / this.world.get(camera, Camera).zoom;
    for (const key of this.held) {
      const [right, up, back] = KEYS[key];
      panCamera(this.world, camera, [right * distance, up * distance, back * distance]);
    }
  }

  private drag(from: Vec2, to: Vec2, pans: boolean): void {
    const { world } = this;
    const camera = this.entity();
    if (camera === undefined) return;
    if (pans) {
      const [before, after] = [from, to].map((point) => screenToWorld(world, point, { camera }));
      return moveDrawn(world, world.row(camera), before[0] - after[0], before[1] - after[1]);
    }
    const { rotation, rotationX } = world.get(camera, Transform);
    world.set(camera, Transform, {
      rotation: rotation - (to[0] - from[0]) * TURN,
      rotationX: clamp(rotationX - (to[1] - from[1]) * TURN, 0, Math.PI),
    });
  }
}
