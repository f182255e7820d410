/** A mark is where the leader was as a tick began. */
export const MARK_SIZE = 5;
export const Mark = { x: 0, y: 1, z: 2, tick: 3, isJoined: 4 } as const;

/** Where one trail has been. It is plain data, which snapshots hold. */
export interface Track {
  /** How many ticks the trail has run for. */
  ticks: number;
  /** Whether the next mark, and the leader until then, is joined to the last mark. */
  isLaying: boolean;
  /** How far the leader had come at the last mark. It keeps a repeating picture still on the ground. */
  travelled: number;
  /** The oldest first. */
  readonly marks: number[];
}

export function createTrack(): Track {
  return { ticks: 0, isLaying: false, travelled: 0, marks: [] };
}

/** Runs a track for one tick. With no `place`, nothing is laid. */
export function advanceTrack(track: Track, place: { x: number; y: number; z: number } | undefined, life: number): void {
  const { marks } = track;
  const last = marks.length - MARK_SIZE;
  const isLaying = place !== undefined && Number.isFinite(place.x + place.y + place.z);
  if (isLaying) {
    const { x, y, z } = place;
    if (last >= 0) track.travelled += Math.sqrt((x - marks[last + Mark.x]) ** 2 + (y - marks[last + Mark.y]) ** 2);
    marks.push(x, y, z, track.ticks, Number(track.isLaying));
  }
  track.isLaying = isLaying;
  // A frame is drawn up to a tick behind, and the tail lies between a mark that is too old and one that is not.
  let expired = 0;
  while (expired < marks.length && track.ticks - marks[expired + Mark.tick] > life + 1) expired += MARK_SIZE;
  if (expired > 0) marks.copyWithin(0, expired).length -= expired;
  track.ticks++;
}
