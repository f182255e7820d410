import { DebugTexts, type DebugText } from '../../components/debug/debug-text.ts';
import { addDebugText, takeDue } from '../../components/debug/internal/text-quads.ts';
import { writeStance } from '../../components/draw/look.ts';
import { FrameDrawing } from '../../components/draw/screen.ts';
import type { DrawList } from '../../src/draw/draw-list.ts';
import { EXTRA_WORDS } from '../../src/draw/quad.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import { createPose } from '../../src/math/pose.ts';

/** Turns debug text in the world into quads that face each camera. */
export const drawDebugText = defineSystem({
  name: 'draw-debug-text',
  phase: 'draw',
  run(world) {
    const { inWorld } = world.resource(DebugTexts);
    if (inWorld.length === 0) return;
    const texts = takeDue(inWorld, world.time.tick);
    const extras = new Float32Array(EXTRA_WORDS);
    writeStance(extras, createPose(), 'full', 'face');
    for (const list of world.resource(FrameDrawing).lists)
      for (const text of list.isSeen ? texts : []) addFacing(list, text, extras);
  },
});

function addFacing(list: DrawList, text: DebugText, extras: Float32Array): void {
  const { view, pixelSize } = list;
  const [x, y, z] = [text.at[0] - view.x, text.at[1] - view.y, text.at[2]];
  const scale = pixelSize * (view.heightAt(x, y, z) / view.heightAt(0, 0, view.z));
  addDebugText(list, text, { x, y, z, extras }, scale);
}
