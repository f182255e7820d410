import type { Entity } from '../../src/ecs/entity.ts';
import type { Backlog, EventBatch, Subscription } from '../../src/ecs/events.ts';
import type { Encoded } from '../../src/snapshot/graph.ts';
import { section } from '../../src/snapshot/section.ts';
import { linkedFeatures } from '../linking.ts';

/** Contacts that nothing has asked for stay unbuilt, since the saved simulation can build them. */
type SavedEntry = EventBatch & { readonly isLastContacts?: true };

interface SavedEvents {
  readonly backlogs: ReadonlyMap<string, Backlog>;
  readonly listeners: readonly [Entity, () => Subscription][];
}

export const events = section<SavedEvents>({
  save(world, { keepsClosures, canSave, refuse }) {
    const backlogs = new Map<string, Backlog>();
    const channels = [
      ...Array.from(world.events.channels, ([{ name }, one]) => [name, one] as const),
      ...world.events.unmet,
    ];
    for (const [name, { entries, cursors, dropped, hasBeenRead }] of channels.sort(([a], [b]) => (a < b ? -1 : 1))) {
      const saved = entries.map(saveEntry);
      // Listeners have had these already, so they matter only to a kind that systems read.
      if (!hasBeenRead && (saved.length === 0 || !canSave(saved))) continue;
      if (backlogs.get(name)?.entries.length) {
        if (saved.length > 0) refuse(`Events of two kinds that are both named ${name}`);
        continue;
      }
      const read = Array.from(cursors, ([reader, count]) => [reader, count - dropped] as const);
      backlogs.set(name, {
        entries: saved,
        cursors: new Map(read.filter(([, count]) => count > 0).sort()),
        hasBeenRead,
      });
    }
    const listeners: [Entity, () => Subscription][] = [];
    for (const [entity, subscriptions] of world.events.byEntity) {
      for (const one of subscriptions) {
        if (keepsClosures) listeners.push([entity, () => one]);
        else refuse(`A listener to ${one.type.name} on ${world.describe(entity)}`);
      }
    }
    return { backlogs, listeners };
  },
  prune(saved, read, migrator) {
    const backlogs = read.fieldsOf(saved)?.backlogs ?? null;
    const contents = read.contentsOf(backlogs);
    const kept: Encoded[] = [];
    for (let i = 0; i < contents.length; i += 2) {
      const name = migrator.name(contents[i] as string);
      // A component and a kind of event may share a name, so the events go by the old one too.
      if (name !== undefined) for (const one of new Set([contents[i], name])) kept.push(one, contents[i + 1]);
    }
    read.setContents(backlogs, kept);
  },
  restore(world, { backlogs, listeners } = { backlogs: new Map(), listeners: [] }) {
    const restored = Array.from(backlogs, ([name, backlog]) => {
      const entries = backlog.entries.map(({ isLastContacts, ...entry }: SavedEntry): EventBatch => {
        const rebuild = isLastContacts && linkedFeatures.get('physics')?.saves?.lazyEvents?.[name];
        return rebuild ? { ...entry, events: rebuild(world) } : entry;
      });
      return [name, { ...backlog, entries }] as const;
    });
    world.events.restore(new Map(restored));
    for (const [entity, held] of listeners) world.events.keep(entity, held());
  },
});

function saveEntry(entry: EventBatch): SavedEntry {
  if (typeof entry.events !== 'function') return entry;
  return { ...entry, events: [], ...(entry.events().length > 0 && { isLastContacts: true }) };
}
