import { trackFocus } from '../../components/gui/gui-focus.ts';
import { GuiImage, GuiNode } from '../../components/gui/gui-nodes.ts';
import { Gui } from '../../components/gui/gui-state.ts';
import { layOutGui } from '../../components/gui/internal/gui-trees.ts';
import { reveal } from '../../components/gui/internal/scrolling.ts';
import { isAnimated } from '../../components/sprite/internal/animated-sprites.ts';
import { Sprite } from '../../components/sprite/sprite.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { World } from '../../src/ecs/world.ts';
import { beginTextRound } from '../../src/text/recent-cache.ts';

/** Places the GUI's nodes, and finds what the mouse is over. */
export const guiLayout = defineSystem({
  name: 'gui-layout',
  phase: 'late',
  place: 'last',
  run(world) {
    if (world.query(GuiNode).length > 0) beginTextRound();
    showFlipbooks(world);
    layOutGui(world);
    trackFocus(world);
    const { nodes, focused, focusTrail } = world.resource(Gui);
    const unseen = focusTrail.isUnseen ? nodes.find(({ entity }) => entity === focused) : undefined;
    if (!unseen) return;
    focusTrail.isUnseen = false;
    if (reveal(world, unseen)) layOutGui(world);
  },
});

/** A flipbook plays on its entity's sprite. On a GUI image, the image shows those frames in the sprite's place. */
function showFlipbooks(world: World): void {
  const { image, visible } = world.ownColumns(Sprite);
  for (const row of world.query(GuiImage, Sprite)) {
    if (!isAnimated(world, row)) continue;
    if (visible[row]) world.set(row, Sprite, { visible: false });
    if (image[row] && world.columns(GuiImage).image[row] !== image[row])
      world.set(row, GuiImage, { image: image[row] });
  }
}
