import { FrameDrawing } from '../../components/draw/screen.ts';
import { SpriteChanges } from '../../components/sprite/internal/sprite-changes.ts';
import { SpritePacker } from '../../components/sprite/internal/sprite-packer.ts';
import { spriteRowsFor } from '../../components/sprite/internal/static-sprites.ts';
import type { Row } from '../../src/ecs/entity.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import { defineSystem } from '../../src/ecs/system.ts';

/** The packers go by the index of the list that each fills, which is the same list on every frame. */
const Packing = defineLocal('SpritePacking', (world) => ({
  packers: [] as SpritePacker[],
  changes: new SpriteChanges(world),
}));

/** Packs the sprites that touch each view into its draw list. */
export const drawSprites = defineSystem({
  name: 'draw-sprites',
  phase: 'draw',
  run(world) {
    const { lists } = world.resource(FrameDrawing);
    const { packers, changes } = world.resource(Packing);
    changes.scanGroups();
    let scanned: readonly Row[] | undefined;
    for (let i = 0; i < lists.length; i++) {
      if (i === packers.length) {
        packers.push(new SpritePacker(world, lists[i], true));
        changes.listeners.push(packers[i].entries);
      }
      const rows = spriteRowsFor(world, lists[i]);
      if (rows !== scanned) changes.scan((scanned = rows));
      packers[i].pack(rows);
    }
  },
});
