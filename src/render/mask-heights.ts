// Under a flat camera, a mask cuts a sprite whatever their heights are. The sun looks from the side, so it sees the same
// cut only if the mask is lifted to the height of each sprite.
import type { DrawCommand, DrawList, QuadCommand } from '../draw/draw-list.ts';
import * as Pivot from '../draw/fields/pivot.ts';
import type { QuadList } from '../draw/quad-list.ts';
import { PIVOT_WORDS } from '../draw/quad.ts';

const heightAt = (quads: QuadList, place: number): number => quads.pivots[quads.indexAt(place) * PIVOT_WORDS + Pivot.z];

/** Whether a list is what a light sees for a flat camera. */
export function liftsMasks({ isSeen, camera }: DrawList, lists: readonly DrawList[]): boolean {
  return !isSeen && lists.some((list) => list.isSeen && list.camera === camera && list.view.isFlat);
}

/** Cuts a masked command into runs of quads at one height. */
export function splitByHeight(command: DrawCommand): DrawCommand[] {
  if (command.kind !== 'quads' || !command.paint.mask) return [command];
  const { quads, batch } = command;
  const runs: QuadCommand[] = [];
  for (let place = batch.start; place < batch.start + batch.count; place++) {
    if (place === batch.start || heightAt(quads, place) !== heightAt(quads, place - 1))
      runs.push({ ...command, batch: { ...batch, start: place, count: 0 } });
    runs[runs.length - 1].batch.count++;
  }
  return runs;
}

export function heightOf(command: DrawCommand): number {
  return command.kind === 'quads' ? heightAt(command.quads, command.batch.start) : 0;
}

export function liftedTo(height: number, mask: QuadCommand): QuadCommand {
  return { ...mask, pose: { ...mask.pose, z: height - heightOf(mask) } };
}
