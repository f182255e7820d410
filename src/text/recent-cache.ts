/** What was used within this many rounds is kept. Labels, the GUI and debug text each take a round of a game's frame. */
const RECENT = 16;
/** Older entries are kept up to this count, and no cache grows past the second. */
const SPARE = 256;
const MOST = 20_000;

const clock = { round: 0, fontsLoaded: 0, edition: 0 };

/** Starts a round of drawing text. If the page's fonts have changed, all that was measured or drawn is forgotten. */
export function beginTextRound(): void {
  clock.round++;
  const loaded = countPageFonts();
  if (loaded !== clock.fontsLoaded) clock.edition++;
  clock.fontsLoaded = loaded;
}

/** Has all text measured and drawn afresh. */
export function forgetLayouts(): void {
  clock.edition++;
}

/** Changes when text may look different, since the page has loaded or dropped a font, or Unicode's tables have come. */
export function fontEdition(): number {
  return clock.edition;
}

/** Safari sends no event when a font arrives, so the faces are counted. */
function countPageFonts(): number {
  let count = 0;
  try {
    globalThis.document?.fonts?.forEach(({ status }) => (count += status === 'loaded' ? 1 : 0));
  } catch {
    // A page that may not use fonts has none to wait for.
  }
  return count;
}

/** Keeps all that is in use, however much that is, and a little of what was used before. */
export class RecentCache<Value> {
  /** The least recently used comes first. */
  private readonly entries = new Map<string, { value: Value; round: number }>();
  private edition = clock.edition;

  get(key: string, make: () => Value): Value {
    const { entries } = this;
    if (this.edition !== clock.edition) entries.clear();
    this.edition = clock.edition;
    const known = entries.get(key);
    if (known?.round === clock.round) return known.value;
    const value = known ? known.value : make();
    entries.delete(key);
    entries.set(key, { value, round: clock.round });
    if (!known) this.trim();
    return value;
  }

  private trim(): void {
    const { entries } = this;
    for (const [key, { round }] of entries) {
      if (entries.size <= (clock.round - round > RECENT ? SPARE : MOST)) return;
      entries.delete(key);
    }
  }
}
