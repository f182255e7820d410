import { inheritedColor } from '../../components/draw/inherited-color.ts';
import { drawLists, type ViewDrawList } from '../../components/draw/draw-lists.ts';
import { DrawQuad } from '../../components/draw/draw-quad.ts';
import { beginText, colorsOf, shownRuns, TextState } from '../../components/text/internal/shown-text.ts';
import { cornerOf, Label, layOutLabel } from '../../components/text/label.ts';
import { drawnPose } from '../../components/transform/transform.ts';
import { defineResource } from '../../src/ecs/resource.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { Material } from '../../src/material/material.ts';
import type { Color } from '../../src/math/color.ts';
import { letterMaterial } from '../../src/text/letter-material.ts';
import { forEachMark, type Letters } from '../../src/text/lettering.ts';

const linkColor: Color = { r: 124 / 255, g: 196 / 255, b: 1, a: 1 };
const hoveredLinkColor: Color = { r: 1, g: 1, b: 1, a: 1 };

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
    beginText(world);
    const { hovered } = world.resource(TextState);
    const lists = drawLists(world);
    const quad = world.resource(LetterQuad);
    for (const row of rows) {
      const label = world.get(row, Label);
      if (!label.visible) continue;
      const { outline, outlineColor, shadow, shadowColor } = label;
      const layout = layOutLabel(world, row, label);
      const { x, y, z, scaleX, scaleY } = drawnPose(world, row, quad.pose);
      const scale = Math.max(Math.abs(scaleX), Math.abs(scaleY));
      const [left, top] = cornerOf(label, layout);
      const margin = outline + Math.abs(shadow[0]) + Math.abs(shadow[1]);
      const reach = (Math.abs(left) + Math.abs(top) + layout.width + layout.height + margin) * scale;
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
        const link = hovered?.entity === world.entity(row) ? hovered.link : undefined;
        const colorOf = colorsOf(world, row, { color: label.color, linkColor, hoveredLinkColor }, link);
        const runs = shownRuns(world, row, layout);
        addLetters(
          list,
          quad,
          inherited,
          {
            layout: { runs },
            outline,
            outlineColor,
            shadow,
            shadowColor,
            left,
            top,
            density,
            colorOf,
            alpha: quad.alpha,
          },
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
