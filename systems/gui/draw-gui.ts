import { areaOf, scaleIn } from '../../components/gui/gui-space.ts';
import { cursorKind, Gui } from '../../components/gui/gui-state.ts';
import { getTheme } from '../../components/gui/gui-theme.ts';
import { widgetsIn } from '../../components/gui/gui-widgets.ts';
import { NodePainter } from '../../components/gui/internal/gui-picture.ts';
import { WHITE } from '../../components/gui/internal/node-brush.ts';
import { defineSystem } from '../../src/ecs/system.ts';

/** Draws the screen's background, the GUI's nodes and the cursor on the overlay. */
export const drawGui = defineSystem({
  name: 'draw-gui',
  phase: 'draw',
  run(world) {
    const { nodes, mouse } = world.resource(Gui);
    const { panels, cursors, adjust } = getTheme(world);
    if (nodes.length === 0 && !cursors.default && !panels.screen.image && panels.screen.color.a === 0) return;
    const painter = new NodePainter(world);
    const { brush } = painter;
    const window = areaOf(world, undefined);
    const scale = scaleIn(world, window, adjust, true);
    brush.panel(panels.screen, window, scale, 1);
    painter.drawAll();
    for (const widget of widgetsIn(world)) {
      widget.drawOver?.(world, brush);
      brush.painter.clipTo(undefined);
    }

    const { image, hotSpot = [0, 0], scaled } = cursors[cursorKind(world)] ?? cursors.default ?? {};
    if (!image || !mouse) return;
    const [across, down] = scaled ? scale : [1, 1];
    const area = {
      x: mouse[0] - hotSpot[0] * across,
      y: mouse[1] - hotSpot[1] * down,
      width: image.width * across,
      height: image.height * down,
    };
    brush.painter.image({ frame: image, area, copy: area }, WHITE, 1, brush.isCrisp('inherit'));
  },
});
