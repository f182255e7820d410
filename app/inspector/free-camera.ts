import { DEFAULT_FLIGHT, NOTCHES_PER_DOUBLING, Pilot } from '../../components/camera/camera-fly.ts';
import { Camera, mainCamera } from '../../components/camera/camera.ts';
import { drawnPose, Transform } from '../../components/transform/transform.ts';
import type { Part } from '../../src/ecs/component.ts';
import type { Entity } from '../../src/ecs/entity.ts';
import type { World } from '../../src/ecs/world.ts';
import type { Vec2 } from '../../src/math/geometry.ts';
import { ownEntity } from './own-entities.ts';

const KEYS = new Set(Object.values(DEFAULT_FLIGHT.controls).flat());
/** The camera has no `FlyControl` of its own, since the game's input must not move it. */
const SETTINGS = { ...DEFAULT_FLIGHT, mode: 'pan' } as const;
const PIXELS_PER_NOTCH = 100;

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
      if (event.buttons === 1) this.pilot()?.drag(last, point);
      else this.pilot()?.turn([point[0] - last[0], point[1] - last[1]]);
      last = point;
    });
    glass.addEventListener('wheel', (event) => {
      event.preventDefault();
      this.pilot()?.zoom(pointOf(event), 2 ** (-event.deltaY / PIXELS_PER_NOTCH / NOTCHES_PER_DOUBLING));
    });
    for (const type of ['keydown', 'keyup'] as const) {
      glass.addEventListener(type, (event) => {
        if (!this.isFlying || !KEYS.has(event.code)) return;
        // A key that went down in the game must still come up there.
        if (type === 'keydown' || this.held.has(event.code)) event.stopPropagation();
        this.held[type === 'keydown' ? 'add' : 'delete'](event.code);
      });
    }
    glass.addEventListener('blur', () => this.held.clear());
    glass.addEventListener('contextmenu', (event) => event.preventDefault());
    const stop = world.watch({
      frameBegan: (step) => this.pilot()?.steer(step === 'tick' ? 0 : step, (key) => Number(this.held.has(key))),
    });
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

  private pilot(): Pilot | undefined {
    const camera = this.entity();
    return camera === undefined ? camera : new Pilot(this.world, this.world.row(camera), SETTINGS);
  }
}
