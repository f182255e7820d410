import { Assets } from '../../components/asset/assets.ts';
import { FrameDrawing, Screen } from '../../components/draw/screen.ts';
import { SceneChanges } from '../../components/scene/internal/scene-changes.ts';
import { SceneLoading } from '../../components/scene/scene-stack.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import { OverlayPainter } from '../../src/gui/overlay-painter.ts';
import { clamp } from '../../src/math/geometry.ts';

/** Reports a scene's loading, and draws the fade between scenes over the GUI. */
export const sceneFade = defineSystem({
  name: 'scene-fade',
  phase: 'draw',
  run(world) {
    const { fade, loading } = world.resource(SceneChanges);
    if (loading) world.emit(SceneLoading, { scene: loading, ...world.resource(Assets).progress });
    fade.opacity = clamp(fade.opacity + fade.speed * world.time.realDelta, 0, 1);
    if (fade.opacity === 0) return;
    const { width, height } = world.resource(Screen);
    new OverlayPainter(world.resource(FrameDrawing)).fill({ x: 0, y: 0, width, height }, fade.color, fade.opacity);
  },
});
