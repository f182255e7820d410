import type { AnimationState, SkeletonData, TrackEntry } from '@esotericsoftware/spine-pixi-v8';

/**
 * What is stored of a track entry, by the runtime's names. Spine 4.2 and 4.3 each lack a few of them, so a save from one
 * loads in the other.
 */
const ENTRY_FIELDS = [
  ...['loop', 'reverse', 'shortestRotation', 'timeScale', 'alpha', 'delay'],
  ...['trackTime', 'trackLast', 'nextTrackLast', 'trackEnd'],
  ...['animationStart', 'animationEnd', 'animationLast', 'nextAnimationLast'],
  ...['mixTime', 'mixDuration', 'totalAlpha'],
  ...['eventThreshold', 'alphaAttachmentThreshold', 'mixAttachmentThreshold', 'mixDrawOrderThreshold'],
  // Only 4.2 has the first three, and only 4.3 the others.
  ...['interruptAlpha', 'holdPrevious', 'mixBlend', 'additive', 'keepHold'],
];

interface SavedEntry {
  /** `undefined` for the empty animation that a track mixes out to. */
  readonly animation: string | undefined;
  readonly values: Readonly<Record<string, number | boolean>>;
  /** Which way round each bone has been turning during a mix. */
  readonly rotations: readonly number[];
}

export interface SavedTrack {
  readonly track: number;
  /** The entries that are mixing out, the oldest first, and then the current one. */
  readonly playing: readonly SavedEntry[];
  readonly queued: readonly SavedEntry[];
}

export function saveTracks(state: AnimationState, data: SkeletonData): SavedTrack[] {
  const save = (entry: TrackEntry): SavedEntry => ({
    animation: entry.animation && data.animations.includes(entry.animation) ? entry.animation.name : undefined,
    values: Object.fromEntries(ENTRY_FIELDS.filter((key) => key in entry).map((key) => [key, Reflect.get(entry, key)])),
    rotations: Array.from(entry.timelinesRotation, (angle) => angle ?? 0),
  });
  return state.tracks.flatMap((current, track) => {
    if (!current) return [];
    const [playing, queued]: SavedEntry[][] = [[], []];
    for (let entry: TrackEntry | null = current; entry; entry = entry.mixingFrom) playing.unshift(save(entry));
    for (let entry = current.next; entry; entry = entry.next) queued.push(save(entry));
    return { track, playing, queued };
  });
}

/** An animation that the skeleton no longer has is left out. */
export function restoreTracks(state: AnimationState, data: SkeletonData, tracks: readonly SavedTrack[]): void {
  const exists = ({ animation }: SavedEntry): boolean => animation === undefined || !!data.findAnimation(animation);
  state.clearTracks();
  for (const { track, playing, queued } of tracks) {
    const made = new Map<TrackEntry, SavedEntry>();
    for (const saved of playing.filter(exists)) {
      const { animation } = saved;
      const entry = animation === undefined ? state.setEmptyAnimation(track) : state.setAnimation(track, animation);
      // The runtime would drop an entry that has never been applied, and not mix from it.
      entry.nextTrackLast = 0;
      made.set(entry, saved);
    }
    for (const saved of queued.filter(exists)) {
      const { animation } = saved;
      made.set(animation === undefined ? state.addEmptyAnimation(track) : state.addAnimation(track, animation), saved);
    }
    // Only now, since adding an entry changes the one before it.
    for (const [entry, { values, rotations }] of made) {
      for (const key of ENTRY_FIELDS) if (key in entry && key in values) Reflect.set(entry, key, values[key]);
      entry.timelinesRotation = [...rotations];
    }
  }
}
