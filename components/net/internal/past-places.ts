import type { Entity } from '../../../src/ecs/entity.ts';
import { shortestTurn } from '../../../src/math/geometry.ts';

export interface Place {
  readonly x: number;
  readonly y: number;
  readonly rotation: number;
  /** How often the entity had been teleported. Nothing is drawn between two places that differ in this. */
  readonly jumps: number;
}

/** Gives nothing for an entity that was not there yet. */
export type PastPlaces = (entity: Entity) => Place | undefined;

/** Where bodies were in the last patches, so that the server can work out what a client drew between two of them. */
export class PlaceHistory {
  private readonly patches: { readonly tick: number; readonly places: ReadonlyMap<Entity, Place> }[] = [];
  private readonly keptTicks: number;

  constructor(keptTicks: number) {
    this.keptTicks = keptTicks;
  }

  add(tick: number, places: ReadonlyMap<Entity, Place>): void {
    this.patches.push({ tick, places });
    while (this.patches[0].tick < tick - this.keptTicks) this.patches.shift();
  }

  /** A tick outside the history counts as its nearest end. */
  at(tick: number): PastPlaces {
    const { patches } = this;
    const index = Math.max(
      0,
      patches.findLastIndex((patch) => patch.tick <= tick),
    );
    const [before, after] = [patches[index], patches[index + 1]];
    const share = after ? Math.max(0, (tick - before.tick) / (after.tick - before.tick)) : 0;
    return (entity) => {
      const [from, to] = [before?.places.get(entity), after?.places.get(entity)];
      if (!from || !to || from.jumps !== to.jumps) return from;
      return {
        x: from.x + (to.x - from.x) * share,
        y: from.y + (to.y - from.y) * share,
        rotation: from.rotation + shortestTurn(to.rotation - from.rotation) * share,
        jumps: from.jumps,
      };
    };
  }
}
