import { lookFlags, writeStance } from '../../components/draw/look.ts';
import { FrameDrawing } from '../../components/draw/screen.ts';
import { Label } from '../../components/text/label.ts';
import { drawnPose } from '../../components/transform/transform.ts';
import { EXTRA_WORDS, Quad, Y_SORT } from '../../src/draw/quad.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import { sharedPaint } from '../../src/material/paint.ts';
import { defaultFont } from '../../src/text/default-font.ts';
import { layoutText } from '../../src/text/layout.ts';
import { addText } from '../../src/text/text-quads.ts';

/** Puts the letters of labels among the sprites of each view. */
export const drawLabels = defineSystem({
  name: 'draw-labels',
  phase: 'draw',
  run(world) {
    for (const row of world.query(Label).rows) {
      const label = world.get(row, Label);
      if (!label.visible) continue;
      const { font = defaultFont(), anchor, depth, receiveShadow } = label;
      const size = label.size || font.size;
      const layout = layoutText({ ...label, font, size, wrap: label.width, links: false });
      const pose = drawnPose(world, row);
      const { z, rotation, scaleX, scaleY } = pose;
      const scale = Math.max(Math.abs(scaleX), Math.abs(scaleY));
      const [left, top] = [-anchor[0] * layout.width, (1 - anchor[1]) * layout.height];
      const reach = (Math.abs(left) + Math.abs(top) + layout.width + layout.height + label.outline) * scale;
      const extras = new Float32Array(EXTRA_WORDS);
      for (const list of world.resource(FrameDrawing).lists) {
        const quad = Object.assign(new Quad(), { x: pose.x - list.x, y: pose.y - list.y, z, rotation });
        if (!list.isSeen || !(scale > 0) || !list.view.touches(quad.x, quad.y, z, reach)) continue;
        quad.flags = lookFlags(world, label.layer, label.lit, 'linear') | (label.ySort ? Y_SORT : 0);
        if (writeStance(extras, pose, label.billboard, label.normal)) quad.extras = extras;
        addText(list.quads, quad, {
          ...{ ...label, layout, font, size, left, top, scaleX, scaleY },
          density: scale / list.texelSize,
          colorOf: () => label.color,
          paintFor: (material) => sharedPaint('text', { material, depth, receiveShadow, castShadow: false }),
        });
      }
    }
  },
});
