import { DebugTexts } from '../../components/debug/debug-text.ts';
import { DEBUG_PAINT } from '../../components/draw/internal/debug-paint.ts';
import { writeStance } from '../../components/draw/look.ts';
import { FrameDrawing } from '../../components/draw/screen.ts';
import { DEBUG_LAYER, EXTRA_WORDS, LAYER_SHIFT, Quad, UNLIT } from '../../src/draw/quad.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import { createPose } from '../../src/math/pose.ts';
import { defaultFont } from '../../src/text/default-font.ts';
import { layoutText } from '../../src/text/layout.ts';
import { addText } from '../../src/text/text-quads.ts';

const BLACK = { r: 0, g: 0, b: 0, a: 1 };

/** Turns debug text into quads that face each camera. */
export const drawDebugText = defineSystem({
  name: 'draw-debug-text',
  phase: 'draw',
  run(world) {
    const queue = world.resource(DebugTexts);
    if (queue.texts.length === 0) return;
    const texts = queue.texts.filter(({ tick }) => tick === undefined || tick === world.time.tick);
    const font = defaultFont();
    const { size } = font;
    const extras = new Float32Array(EXTRA_WORDS);
    writeStance(extras, createPose(), 'full', 'face');
    for (const { view, quads, pixelSize, texelSize } of world
      .resource(FrameDrawing)
      .lists.filter(({ isSeen }) => isSeen)) {
      for (const { text, at, color } of texts) {
        const [x, y] = [at[0] - view.x, at[1] - view.y];
        const scale = pixelSize * (view.heightAt(x, y, 0) / view.heightAt(0, 0, view.z) || 1);
        const quad = Object.assign(new Quad(), { x, y, extras, flags: (DEBUG_LAYER << LAYER_SHIFT) | UNLIT });
        const layout = layoutText({ text, font, size, wrap: 0, align: 'left', lineHeight: 1, links: false });
        const place = { left: 0, top: 0, scaleX: scale, scaleY: scale, density: pixelSize / texelSize };
        addText(quads, quad, {
          ...place,
          layout,
          font,
          size,
          outline: 1,
          outlineColor: BLACK,
          alpha: 1,
          colorOf: () => color,
          paintFor: () => DEBUG_PAINT,
        });
      }
    }
    queue.texts = texts.filter(({ tick }) => tick !== undefined);
  },
});
