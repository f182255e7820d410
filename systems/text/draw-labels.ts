import { inheritedColor } from '../../components/draw/inherited-color.ts';
import { drawLists, type ViewDrawList } from '../../components/draw/draw-lists.ts';
import { DrawQuad } from '../../components/draw/draw-quad.ts';
import { Label } from '../../components/text/label.ts';
import { drawnPose } from '../../components/transform/transform.ts';
import { defineResource } from '../../src/ecs/resource.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { Material } from '../../src/material/material.ts';
import type { Color } from '../../src/math/color.ts';
import { defaultFont } from '../../src/text/default-font.ts';
import { letterMaterial } from '../../src/text/letter-material.ts';
import { layoutText } from '../../src/text/layout.ts';
import { forEachMark, type Letters } from '../../src/text/lettering.ts';
import { beginTextRound } from '../../src/text/recent-cache.ts';

const LetterQuad = defineResource(
  'LetterQuad',
  () => new DrawQuad({ anchor: [0, 1], tag: 'text', castShadow: false, snap: false }),
  { saved: false },
);

/** Puts the letters of labels among the sprites of each view. */
export const drawLabels = defineSystem({
  name: 'draw-labels',
  phase: 'draw',
  run(world) {
    const { rows } = world.query(Label);
    if (rows.length === 0) return;
    beginTextRound();
    const lists = drawLists(world);
    const quad = world.resource(LetterQuad);
    for (const row of rows) {
      const label = world.get(row, Label);
      if (!label.visible) continue;
      const { text, font = defaultFont(), width, align, lineHeight, anchor, outline, outlineColor } = label;
      const size = label.size || font.size;
      const layout = layoutText({ text, font, size, wrap: width, align, lineHeight, links: false });
      const { x, y, z, scaleX, scaleY } = drawnPose(world, row, quad.pose);
      const scale = Math.max(Math.abs(scaleX), Math.abs(scaleY));
      const [left, top] = [-anchor[0] * layout.width, (1 - anchor[1]) * layout.height];
      const reach = (Math.abs(left) + Math.abs(top) + layout.width + layout.height + outline) * scale;
      const inherited = inheritedColor(world, row);
      quad.alpha = label.alpha * inherited.a;
      quad.layer = label.layer;
      quad.lit = label.lit || label.material !== undefined;
      quad.owner = label.material && row;
      quad.ySort = label.ySort;
      quad.depth = label.depth;
      quad.receiveShadow = label.receiveShadow;
      quad.billboard = label.billboard;
      quad.normal = label.normal;
      for (const list of lists) {
        if (!list.isSeen || !(scale > 0) || !list.sees(x, y, z, reach)) continue;
        const density = scale / list.texelSize;
        const colorOf = (): typeof outlineColor => label.color;
        addLetters(
          list,
          quad,
          inherited,
          { layout, font, size, outline, outlineColor, left, top, density, colorOf, alpha: quad.alpha },
          label.material,
        );
      }
    }
    // The quad must not keep a font's picture alive.
    quad.image = quad.material = undefined;
  },
});

/** Every letter has the label's pose, so the text sorts as one thing, with its outline behind. */
function addLetters(
  list: ViewDrawList,
  quad: DrawQuad,
  { r, g, b }: Color,
  letters: Letters,
  material: Material | undefined,
): void {
  forEachMark(letters, (mark, x, y, color) => {
    quad.tint = r === 1 && g === 1 && b === 1 ? color : { r: color.r * r, g: color.g * g, b: color.b * b, a: color.a };
    quad.image = mark.frame;
    quad.material = letterMaterial(material, mark.material);
    quad.filtering = mark.isCrisp ? 'nearest' : 'linear';
    quad.offsetX = x + mark.x;
    quad.offsetY = y - mark.y;
    quad.width = mark.width;
    quad.height = mark.height;
    list.add(quad);
  });
}
