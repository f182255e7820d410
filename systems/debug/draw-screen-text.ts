import { DebugTexts } from '../../components/debug/debug-text.ts';
import { addDebugText, takeDue } from '../../components/debug/internal/text-quads.ts';
import { FrameDrawing } from '../../components/draw/screen.ts';
import { defineSystem } from '../../src/ecs/system.ts';

/** Puts debug text at screen points on the overlay, over the GUI. */
export const drawScreenTexts = defineSystem({
  name: 'draw-screen-text',
  phase: 'draw',
  run(world) {
    const { onScreen } = world.resource(DebugTexts);
    if (onScreen.length === 0) return;
    const { overlay, pixelRatio } = world.resource(FrameDrawing);
    const onPixel = (at: number): number => Math.round(at * pixelRatio) / pixelRatio;
    for (const text of takeDue(onScreen, world.time.tick))
      addDebugText(overlay, text, { x: onPixel(text.at[0]), y: -onPixel(text.at[1]) }, 1);
  },
});
