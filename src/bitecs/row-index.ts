import { createEntityIndex } from 'bitecs';

/** What gives a bitecs world its ids. */
export interface IdSource {
  /** The id that the next entity gets. */
  next(): number;
  /** bitecs is adding that entity. */
  taken(): void;
  /** bitecs is removing an entity, and has told its observers. */
  released(id: number): void;
}

/**
 * An entity index whose ids come from elsewhere. bitecs reuses an id that lies in `dense` beyond `aliveCount`, and
 * otherwise takes `++maxId`. This one keeps no such id, so those two properties hear of every entity that comes or goes.
 */
export function createRowIndex(source: IdSource): ReturnType<typeof createEntityIndex> {
  const index = createEntityIndex();
  let aliveCount = 0;
  return Object.defineProperties(index, {
    maxId: { get: () => source.next() - 1, set: () => source.taken() },
    aliveCount: {
      get: () => aliveCount,
      set(count: number) {
        aliveCount = count;
        if (count < index.dense.length) source.released(index.dense.pop() as number);
      },
    },
  });
}
