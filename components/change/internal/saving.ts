import { includeDisabled } from '../../../src/ecs/query.ts';
import { section } from '../../../src/snapshot/section.ts';
import { ChangeReader, ChangeReaders, keyOf, type SavedReader } from './change-reader.ts';

/** It is not hashed, since what a system outside the fixed phase has seen depends on the frame rate. */
export const changes = section<readonly SavedReader[]>({
  save(world) {
    const { byKey, unmet } = world.resource(ChangeReaders);
    const readers = [...Array.from(byKey.values(), (reader) => reader.save()), ...unmet.values()];
    return readers.sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));
  },
  restore(world, readers = []) {
    const { byKey, unmet } = world.resource(ChangeReaders);
    for (const reader of byKey.values()) reader.stop();
    byKey.clear();
    unmet.clear();
    const stores = world.registry.namedStores();
    for (const saved of readers) {
      const store = stores.find(({ definition }) => definition.name === saved.component);
      if (!store) unmet.set(keyOf(saved), saved);
      else {
        const reader = new ChangeReader(world, store, saved);
        reader.restore(saved, world.query(store.definition, includeDisabled).rows);
        byKey.set(keyOf(saved), reader);
      }
    }
  },
});
