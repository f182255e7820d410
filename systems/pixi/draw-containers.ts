import { inheritedColor } from '../../components/draw/inherited-color.ts';
import { lookFlags, writeStance } from '../../components/draw/look.ts';
import { FrameDrawing } from '../../components/draw/screen.ts';
import { paintOf } from '../../components/material/material-constants.ts';
import { PixiContainer } from '../../components/pixi/pixi-container.ts';
import { drawnPose } from '../../components/transform/transform.ts';
import type { DrawList } from '../../src/draw/draw-list.ts';
import { hasLayer } from '../../src/draw/layers.ts';
import { blendFlags, EXTRA_WORDS, Quad, Y_SORT } from '../../src/draw/quad.ts';
import type { Row } from '../../src/ecs/entity.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { World } from '../../src/ecs/world.ts';
import { packRgb, toByte } from '../../src/math/color.ts';
import type { Bounds } from '../../src/math/geometry.ts';

const MAX_SIDE = 4096;
/** Pictures come in steps of this size, so that one is not made anew whenever its container's bounds move. */
const SIZE_STEP = 64;

/** Has the stage draw each pixi container into a picture, and adds a quad that shows it. */
export const drawContainers = defineSystem({
  name: 'draw-containers',
  phase: 'draw',
  run(world) {
    for (const row of world.query(PixiContainer).rows) {
      const { container, visible, padding } = world.get(row, PixiContainer);
      if (!container || container.destroyed || !visible) continue;
      const { minX, minY, maxX, maxY } = container.getLocalBounds();
      const bounds = { left: minX - padding, right: maxX + padding, bottom: -maxY - padding, top: padding - minY };
      for (const list of world.resource(FrameDrawing).lists) addContainer(world, list, row, bounds);
    }
  },
});

function addContainer(world: World, list: DrawList, row: Row, whole: Bounds): void {
  const host = world.get(row, PixiContainer);
  const pose = drawnPose(world, row);
  pose.x -= list.x;
  pose.y -= list.y;
  const scale = Math.max(Math.abs(pose.scaleX), Math.abs(pose.scaleY));
  const reach = Math.hypot(Math.max(-whole.left, whole.right), Math.max(-whole.bottom, whole.top)) * scale;
  if (!hasLayer(list.layers, host.layer) || !(list.isSeen || host.castShadow)) return;
  if (!list.view.touches(pose.x, pose.y, pose.z, reach)) return;
  // Only the part in view is drawn, so a container can be as large as the world.
  const seen = host.billboard === 'none' ? list.view.areaOn(pose, list.texelSize) : whole;
  if (!seen) return;
  const [left, right] = [Math.max(whole.left, seen.left), Math.min(whole.right, seen.right)];
  const [bottom, top] = [Math.max(whole.bottom, seen.bottom), Math.min(whole.top, seen.top)];
  if (!(left < right && bottom < top)) return;

  const nearness = list.view.heightAt(0, 0, list.view.z) / list.view.heightAt(pose.x, pose.y, pose.z) || 1;
  const wanted = (host.resolution * scale * nearness) / list.texelSize;
  const drawing = world.resource(FrameDrawing);
  const side = Math.min(MAX_SIDE, drawing.capabilities.maxTextureSize);
  const density = Math.min(wanted, (side - SIZE_STEP) / Math.max(right - left, top - bottom));
  const [x, y] = [Math.floor(left * density), Math.ceil(top * density)];
  const [width, height] = [Math.ceil(right * density) - x, y - Math.floor(bottom * density)];
  const stepped = (side: number): number => Math.ceil(side / SIZE_STEP) * SIZE_STEP;
  const target = drawing.borrow({ name: 'container', width: stepped(width), height: stepped(height), stencil: true });
  // pixi.js puts its top in a texture's first row, which is a target's bottom.
  const transform = [density, 0, 0, -density, -x, target.height - y];
  drawing.hosted.push({ container: host.container as object, target, transform });

  const quad = Object.assign(new Quad(), { x: pose.x, y: pose.y, z: pose.z, rotation: pose.rotation });
  quad.left = (x / density) * pose.scaleX;
  quad.right = ((x + width) / density) * pose.scaleX;
  quad.top = (y / density) * pose.scaleY;
  quad.bottom = ((y - height) / density) * pose.scaleY;
  const tint = inheritedColor(world, row, host.tint);
  quad.rgb = packRgb(tint);
  quad.alpha = toByte(host.alpha * tint.a);
  const filtering = host.filtering === 'inherit' ? 'linear' : host.filtering;
  quad.flags = lookFlags(world, host.layer, host.lit, filtering) | blendFlags(host.blend) | (host.ySort ? Y_SORT : 0);
  const extras = new Float32Array(EXTRA_WORDS);
  if (writeStance(extras, pose, host.billboard, host.normal)) quad.extras = extras;
  list.quads.paint = paintOf(world, row, 'sprite', host);
  list.quads.add(quad, target.image.crop({ x: 0, y: 0, width, height }));
}
