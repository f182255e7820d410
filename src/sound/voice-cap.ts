import type { Voice } from './sound.ts';

/** A voice that wants to be heard. */
export interface Contender<Id extends number = number> {
  readonly id: Id;
  readonly voice: Voice;
  readonly group: string;
  readonly priority: number;
}

const byText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

/** The strongest claim comes first. The id decides only between two that sound exactly alike. */
function byClaim(a: Contender, b: Contender): number {
  return (
    Math.sign(b.voice.gain) - Math.sign(a.voice.gain) ||
    b.priority - a.priority ||
    Number(b.voice.loop) - Number(a.voice.loop) ||
    b.voice.gain - a.voice.gain ||
    // Loops have no oldest, and would change places each time that one came round.
    (a.voice.loop ? 0 : a.voice.time / a.voice.pitch - b.voice.time / b.voice.pitch) ||
    byText(a.voice.sound.name, b.voice.sound.name) ||
    byText(a.group, b.group) ||
    a.voice.pan - b.voice.pan ||
    a.voice.pitch - b.voice.pitch ||
    a.id - b.id
  );
}

/** The ids of the voices that give way, so that no group has more than its cap, and all no more than `'master'`. */
export function cullVoices(contenders: readonly Contender[], capOf: (group: string) => number): Set<number> {
  const culled = new Set<number>();
  if (contenders.length <= capOf('master') && contenders.every(({ group }) => contenders.length <= capOf(group)))
    return culled;
  const counts = new Map<string, number>();
  for (const { id, group } of [...contenders].sort(byClaim)) {
    const groups = [...new Set([group, 'master'])];
    if (groups.some((one) => (counts.get(one) ?? 0) >= capOf(one))) culled.add(id);
    else for (const one of groups) counts.set(one, (counts.get(one) ?? 0) + 1);
  }
  return culled;
}
