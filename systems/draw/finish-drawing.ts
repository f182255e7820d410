import { FrameDrawing } from '../../components/draw/screen.ts';
import { buildBatches } from '../../src/draw/batches.ts';
import { commandFor, type DrawCommand, type DrawList } from '../../src/draw/draw-list.ts';
import { hasLayer } from '../../src/draw/layers.ts';
import { bandOf, countBehind, nearnessOf, QuadSorter } from '../../src/draw/quad-sorter.ts';
import { DEBUG_LAYER } from '../../src/draw/quad.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import { defineSystem } from '../../src/ecs/system.ts';

const Sorter = defineLocal('QuadSorter', () => new QuadSorter());

/** Draw calls, such as those of a mesh, that stay together and take one place in the order of the sorted quads. */
interface CommandBlock {
  readonly band: number;
  readonly nearness: number;
  readonly commands: readonly DrawCommand[];
}

const NO_BLOCKS: readonly CommandBlock[] = [];

/** Sorts each view's quads, slots its meshes and models in among them, and makes the draw calls. */
export const finishDrawing = defineSystem({
  name: 'finish-drawing',
  phase: 'draw',
  place: 'last',
  run(world) {
    const { lists, overlay } = world.resource(FrameDrawing);
    for (const list of lists) {
      world.resource(Sorter).sort(list.quads, list.view);
      if (list.lights.count > 0) list.lightBins?.fill(list.lights, list.view);
      makeCommands(list);
    }
    makeCommands(overlay);
  },
});

function makeCommands(list: DrawList): void {
  list.isFinished = true;
  if (list.quads.count > 0 || hasBlocks(list)) addCommands(list);
}

function addCommands(list: DrawList): void {
  const { quads, maskQuads, commands, layers, view } = list;
  const add = (command: DrawCommand): void => {
    if (hasLayer(layers, command.layer) || command.layer === DEBUG_LAYER) commands.push(command);
  };
  const splitsLayers = list.isDrawnByLayer || layers !== undefined || list.lights.masks.length > 0;
  let drawn = 0;
  const addQuadsUpTo = (end: number): void => {
    for (const batch of buildBatches(quads, drawn, end, splitsLayers)) add(commandFor(quads, batch));
    drawn = end;
  };
  for (const block of hasBlocks(list) ? blocksOf(list) : NO_BLOCKS) {
    addQuadsUpTo(countBehind(quads, view, block.band, block.nearness));
    block.commands.forEach(add);
  }
  addQuadsUpTo(quads.count);
  for (const [id, [start, end]] of list.maskRanges)
    list.masks.set(
      id,
      buildBatches(maskQuads, start, end).map((batch) => commandFor(maskQuads, batch)),
    );
}

function hasBlocks({ meshes, models }: DrawList): boolean {
  return meshes.length + (models?.used ?? 0) > 0;
}

function blocksOf({ meshes, models, view }: DrawList): CommandBlock[] {
  const blocks = meshes.map(({ quads, batches, pose, layer, paint }): CommandBlock => ({
    band: bandOf(layer, paint.depth),
    nearness: nearnessOf(view, paint.depth, pose.x, pose.y, pose.z),
    commands: batches.map((batch) => ({ kind: 'quads', quads, batch, pose, layer, paint })),
  }));
  if (models?.used) models.pack();
  for (const batch of models?.batches ?? []) {
    const { layer, paint, place } = batch;
    blocks.push({
      band: bandOf(layer, paint.depth),
      nearness: nearnessOf(view, paint.depth, ...place),
      commands: [batch],
    });
  }
  return blocks.sort((a, b) => a.band - b.band || a.nearness - b.nearness);
}
