// After layout: how nodes are scaled, turned and kept on world entities, and so where they are cut off.
import { rowOf, type Entity } from '../../../src/ecs/entity.ts';
import type { World } from '../../../src/ecs/world.ts';
import { AS_DRAWN, type Placing } from '../../../src/gui/kept-quads.ts';
import { NO_WARP, warpAbout, type WarpedArea } from '../../../src/gui/warp.ts';
import { clamp, intersect, type Vec2 } from '../../../src/math/geometry.ts';
import { createPose } from '../../../src/math/pose.ts';
import { Sight } from '../../camera/camera-points.ts';
import { Screen } from '../../draw/screen.ts';
import { drawnPose, Transform } from '../../transform/transform.ts';
import { GuiFollow } from '../gui-follow.ts';
import { GuiNode } from '../gui-nodes.ts';
import { safePartOf } from '../gui-space.ts';
import type { PlacedNode } from './placed-node.ts';

/** Gives the nodes under one root, which are in reading order, their warps and clips. `outer` is how the root is put. */
export function warpNodes(world: World, nodes: readonly PlacedNode[], outer: Placing): void {
  const { scaleX, scaleY, rotation, pivotX, pivotY } = world.ownColumns(GuiNode);
  for (const node of nodes) {
    const { parent, rectangle, window } = node;
    const row = rowOf(node.entity);
    node.warp = (parent ?? outer).warp;
    node.outerClips = (parent ?? outer).outerClips;
    node.clip = parent?.innerClip;
    if (scaleX[row] !== 1 || scaleY[row] !== 1 || rotation[row] !== 0) {
      if (node.clip) node.outerClips = [...node.outerClips, { area: node.clip, warp: node.warp }];
      node.clip = undefined;
      const pivot: Vec2 = [rectangle.x + rectangle.width * pivotX[row], rectangle.y + rectangle.height * pivotY[row]];
      node.warp = warpAbout(node.warp, pivot, [scaleX[row], scaleY[row]], rotation[row]);
    }
    node.innerClip = window && node.clip ? intersect(window, node.clip) : (window ?? node.clip);
  }
}

/** Finds where the nodes that follow world entities belong on one frame. */
export class Follower {
  private readonly world: World;
  /** Those that follow in one view share its clip, and so can share a draw call. */
  private readonly views = new Map<Entity | undefined, { sight: Sight; outerClips: readonly WarpedArea[] }>();
  private readonly pose = createPose();

  constructor(world: World) {
    this.world = world;
  }

  /** It gives `undefined` if the target is gone, disabled, behind the eye, or too far out of view for the node to show. */
  placingOf({ entity, values, rectangle, scale }: PlacedNode): Placing | undefined {
    const { world, pose } = this;
    const row = rowOf(entity);
    const follow = world.ownColumns(GuiFollow);
    const target = follow.target[row] ?? world.hierarchy.parentOf(row);
    if (target === undefined || !world.enabled(target) || !world.has(target, Transform)) return undefined;
    const { sight, outerClips } = this.views.get(values.camera) ?? this.addView(values.camera);
    drawnPose(world, target, pose);
    const point = sight.toScreen([pose.x + follow.x[row], pose.y + follow.y[row], pose.z + follow.z[row]]);
    if (Number.isNaN(point[0] + point[1])) return undefined;

    const { viewport } = sight;
    const { width, height } = rectangle;
    const [left, top, right, bottom] = values.margin.map((side, i) => side * scale[i % 2]);
    let x = point[0] + values.x * scale[0] + left - values.alignX * (left + width + right);
    let y = point[1] + values.y * scale[1] + top - values.alignY * (top + height + bottom);
    const view = values.safeArea ? safePartOf(world, viewport) : viewport;
    if (follow.staysInView[row]) {
      x = clamp(x, view.x + left, view.x + view.width - right - width);
      y = clamp(y, view.y + top, view.y + view.height - bottom - height);
    }
    // Its scale, its turn or its children's may take it past its own rectangle.
    const { scaleX, scaleY } = world.ownColumns(GuiNode);
    const reach = (width + height) * Math.max(1, Math.abs(scaleX[row]), Math.abs(scaleY[row]));
    const isOut = (start: number, size: number, from: number, length: number): boolean =>
      start + size + reach < from || start - reach > from + length;
    if (isOut(x, width, view.x, view.width) || isOut(y, height, view.y, view.height)) return undefined;
    // Whole device pixels keep its text and its edges crisp.
    const { pixelRatio } = world.resource(Screen);
    const whole = (distance: number): number => Math.round(distance * pixelRatio) / pixelRatio;
    return { warp: { ...NO_WARP, x: whole(x - rectangle.x), y: whole(y - rectangle.y) }, outerClips };
  }

  private addView(camera: Entity | undefined): { sight: Sight; outerClips: readonly WarpedArea[] } {
    const sight = new Sight(this.world, camera);
    const { width, height } = this.world.resource(Screen);
    const area = sight.viewport;
    const isWhole = area.width >= width && area.height >= height;
    const view = { sight, outerClips: isWhole ? AS_DRAWN.outerClips : [{ area, warp: NO_WARP }] };
    this.views.set(camera, view);
    return view;
  }
}
