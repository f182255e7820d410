import { trackFocus } from '../../components/gui/gui-focus.ts';
import { GuiImage, GuiNode } from '../../components/gui/gui-nodes.ts';
import { Gui, type FocusTrail } from '../../components/gui/gui-state.ts';
import { GuiTrees } from '../../components/gui/internal/gui-trees.ts';
import { moveLists, settleLayout } from '../../components/gui/internal/list-motion.ts';
import { reveal } from '../../components/gui/internal/scrolling.ts';
import { isAnimated } from '../../components/sprite/internal/animated-sprites.ts';
import { Sprite } from '../../components/sprite/sprite.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import { defineSystem } from '../../src/ecs/system.ts';
import type { World } from '../../src/ecs/world.ts';
import { beginTextRound } from '../../src/text/recent-cache.ts';

/** Places the GUI's nodes, moves lists, and finds what the mouse is over. */
export const guiLayout = defineSystem({
  name: 'gui-layout',
  phase: 'late',
  place: 'last',
  run(world) {
    if (world.query(GuiNode).length > 0) beginTextRound();
    showFlipbooks(world);
    settleLayout(world);
    // By this frame's layout, which a world that was just loaded agrees on.
    if (moveLists(world)) settleLayout(world);
    if (hasFocusNews(world)) trackFocus(world);
    const { nodes, focused, focusTrail } = world.resource(Gui);
    const unseen = focusTrail.isUnseen ? nodes.find(({ entity }) => entity === focused) : undefined;
    if (!unseen) return;
    focusTrail.isUnseen = false;
    if (reveal(world, unseen)) settleLayout(world);
  },
});

const FocusSeen = defineLocal('GuiFocusSeen', () => ({ edition: -1, trail: undefined as FocusTrail | undefined }));

/** Tracking the focus looks at every node, so it waits for a change. Each move of the focus starts a new trail. */
function hasFocusNews(world: World): boolean {
  const seen = world.resource(FocusSeen);
  const { focusTrail: trail } = world.resource(Gui);
  const edition = world.resources.has(GuiTrees) ? world.resource(GuiTrees).edition : 0;
  if (edition === seen.edition && trail === seen.trail) return false;
  Object.assign(seen, { edition, trail });
  return true;
}

/** A flipbook plays on its entity's sprite. On a GUI image, the image shows those frames in the sprite's place. */
function showFlipbooks(world: World): void {
  const { image, visible } = world.ownColumns(Sprite);
  for (const row of world.query(GuiImage, Sprite)) {
    if (!isAnimated(world, row)) continue;
    if (visible[row]) world.set(row, Sprite, { visible: false });
    if (image[row] && world.ownColumns(GuiImage).image[row] !== image[row])
      world.set(row, GuiImage, { image: image[row] });
  }
}
