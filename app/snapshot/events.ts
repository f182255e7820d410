import { Physics } from '../../components/physics-link.ts';
import type { Entity } from '../../src/ecs/entity.ts';
import type { Backlog, Entry, Subscription } from '../../src/ecs/events.ts';
import type { Encoded } from '../../src/snapshot/graph.ts';
import { lastContactsOf } from '../../systems/physics/physics.ts';
import { section } from './section.ts';

/** Contacts that nothing has asked for stay unbuilt, since the saved simulation can build them. */
type SavedEntry = Entry & { readonly isLastContacts?: true };

export const events = section({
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
  restore(world, { backlogs, listeners }) {
    const { simulation } = world.resource(Physics);
    const restoreEntry = ({ isLastContacts, ...entry }: SavedEntry): Entry =>
      isLastContacts ? { ...entry, events: lastContactsOf(simulation) } : entry;
    const restored = Array.from(
      backlogs,
      ([name, one]) => [name, { ...one, entries: one.entries.map(restoreEntry) }] as const,
    );
    world.events.restore(new Map(restored));
    for (const [entity, held] of listeners) world.events.keep(entity, held());
  },
});

function saveEntry(entry: Entry): SavedEntry {
  if (typeof entry.events !== 'function') return entry;
  return { ...entry, events: [], ...(entry.events().length > 0 && { isLastContacts: true }) };
}
