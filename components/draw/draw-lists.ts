import type { View } from '../../src/camera/view.ts';
import type { DrawList } from '../../src/draw/draw-list.ts';
import { checkWorld } from '../../src/ecs/check-world.ts';
import type { Entity } from '../../src/ecs/entity.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import type { World } from '../../src/ecs/world.ts';
import { GloamError, refuse } from '../../src/errors.ts';
import type { DrawMesh } from './draw-mesh.ts';
import type { DrawQuad } from './draw-quad.ts';
import { Drawable, type Destination } from './drawable.ts';
import { OwnPaints } from './internal/own-paints.ts';
import { FrameDrawing, Screen } from './screen.ts';

/** What one view of the world draws on this frame. It takes world coordinates. */
export class ViewDrawList {
  private readonly list: DrawList;
  private readonly destination: Destination;

  /** @internal */
  constructor(world: World, list: DrawList) {
    const { filtering } = world.resource(Screen);
    this.list = list;
    this.destination = { world, list, filtering, ownPaints: new OwnPaints(world, list.quads) };
  }

  /** The camera whose passes asked for it, if there is a camera. */
  get camera(): Entity | undefined {
    return this.list.camera;
  }

  /** Where it is seen from. */
  get view(): View {
    return this.list.view;
  }

  /** False if it is drawn only for its depth, as the sun's is. Such a list takes only what casts a shadow. */
  get isSeen(): boolean {
    return this.list.isSeen;
  }

  /** World pixels for each CSS pixel, at the point that the camera looks at. */
  get pixelSize(): number {
    return this.list.pixelSize;
  }

  /** World pixels for each pixel that is drawn. It differs from `pixelSize` on a dense screen or at a low resolution. */
  get texelSize(): number {
    return this.list.texelSize;
  }

  /** Whether a sphere may be in view. `add` culls by itself, so this only spares the work of building what is not seen. */
  sees(x: number, y: number, z: number, radius: number): boolean {
    const { view } = this.list;
    return view.touches(x - view.x, y - view.y, z, radius);
  }

  /** Adds a copy of a quad or a mesh as it is now, unless it is out of view. */
  add(shape: DrawQuad | DrawMesh): void {
    if (!(shape instanceof Drawable)) refuse('What a draw list adds', 'a DrawQuad or a DrawMesh', shape);
    shape.addTo(this.destination);
  }
}

/** A drawing has the same list at each index on every frame. `inUse` is replaced when their number changes. */
const Lists = defineLocal('ViewDrawLists', () => ({ all: [] as ViewDrawList[], inUse: [] as ViewDrawList[] }));

/** This frame's draw lists, for a system of the `draw` phase to add to: one for each camera's view, and the sun's. */
export function drawLists(world: World): readonly ViewDrawList[] {
  checkWorld('drawLists', world);
  const { lists, overlay } = world.resource(FrameDrawing);
  if (world.running ? world.running.phase !== 'draw' : overlay.isFinished)
    throw new GloamError('invalid-state', 'Nothing added now would be drawn. Call drawLists in the "draw" phase.');
  const own = world.resource(Lists);
  if (own.inUse.length !== lists.length)
    own.inUse = lists.map((list, i) => (own.all[i] ??= new ViewDrawList(world, list)));
  return own.inUse;
}
