// Aseprite writes each tag with the frame numbers of its own sprite, whatever was exported. Those are places in the
// sheet only if it holds all of one sprite, once.
import { checkLimit, invalid } from '../problems.ts';
import type { Tag } from './document.ts';
import { findRuns, type Run } from './sheet-runs.ts';

export interface PlacedTag {
  readonly tag: Tag;
  /** What its animation is called. */
  readonly names: readonly string[];
  /** The places of its frames in the sheet. */
  readonly indices: readonly number[];
}

export interface SheetLayout {
  readonly tags: readonly PlacedTag[];
  /** For each sprite, the place in the sheet of its frame with a number. */
  readonly sprites: readonly ((number: number) => number | undefined)[];
}

interface Sprite {
  readonly title: string;
  readonly runs: Run[];
  last: number;
}

const [MAX_TAGS_BY_FRAMES, MAX_TAGS_BY_SPRITES, MAX_TAGGED_FRAMES] = [2 ** 28, 2 ** 22, 2 ** 20];

/** `warn` is told when the sheet can be read in two ways. */
export function layOutSheet(
  names: readonly string[],
  tags: readonly Tag[],
  layers: readonly string[],
  warn: (problem: string) => void,
): SheetLayout {
  const { runs, hasUsualNames } = findRuns(names, new Set(tags.map(({ name }) => name)), layers);
  const sprites = gatherSprites(runs);
  checkLimit(tags.length * names.length, MAX_TAGS_BY_FRAMES, 'pairs of a tag and a frame');
  checkLimit(tags.length * runs.length, MAX_TAGS_BY_SPRITES, 'pairs of a tag and a sprite');
  const steps = tags.reduce((sum, { from, to }) => sum + Math.max(0, Math.min(to + 1, names.length) - from), 0);
  checkLimit(steps, MAX_TAGGED_FRAMES, 'tagged frames');
  const byPlace = (): SheetLayout => ({
    sprites: [(number) => number],
    tags: tags.map((tag) => {
      if (tag.from > tag.to || tag.to >= names.length) refuseTag(tag, names.length);
      const indices = Array.from({ length: tag.to - tag.from + 1 }, (_, i) => tag.from + i);
      return { tag, names: [tag.name], indices };
    }),
  });

  if (runs.some(({ tag }) => tag !== undefined)) {
    const isInPlace = ({ tag: name, members }: Run): boolean =>
      name === undefined ||
      tags.some((tag) => tag.name === name && members.every(({ index }) => index >= tag.from && index <= tag.to));
    const isWhole = runs.every(isInPlace) && tags.every(({ to }) => to < names.length);
    if (isWhole && !hasUsualNames) return byPlace();
    return { sprites: [(number) => number], tags: nameTags(findByName(tags, sprites), sprites.length > 1) };
  }
  const startsAgain = tags.some((tag, i) => i > 0 && (tag.from < tags[i - 1].from || covers(tag, tags[i - 1])));
  const isNumbered = runs.every(
    ({ members }) =>
      members[0].number <= 1 && members.every(({ number }, i) => i === 0 || number > members[i - 1].number),
  );
  const hasGaps = runs.length === 1 && sprites[0].last - runs[0].members[0].number >= names.length;
  const isSplit = runs.some(({ layer }) => layer !== '');
  if (!hasUsualNames && !(isNumbered && (hasGaps || isSplit || (runs.length > 1 && startsAgain)))) return byPlace();

  // A format may count from 1. With the usual names, a first frame that was empty is likelier, unless the tags say so.
  const fitsFromOne = tags.some(({ from }) => from === 0) && tags.every(({ to }) => to < sprites[0].last);
  const base = runs.every(({ members }) => members[0].number === 1) && (!hasUsualNames || fitsFromOne) ? 1 : 0;
  for (const sprite of sprites) sprite.last -= base;
  const owners = findOwners(tags, sprites, warn);
  if (!owners || (!hasUsualNames && tags.some(({ to }, i) => to > owners[i].last))) return byPlace();

  const found = tags.flatMap((tag, i) => {
    const sprite = owners[i];
    if (tag.from > tag.to) refuseTag(tag, sprite.last + 1);
    if (tag.to > sprite.last)
      warn(`tag "${tag.name}" runs to frame ${tag.to}, but the last is ${sprite.last}, so it ends early.`);
    return sprite.runs.map(({ layer, members }) => {
      const own = members.filter(({ number }) => number - base >= tag.from && number - base <= tag.to);
      return { tag, sprite, layer, indices: own.map(({ index }) => index) };
    });
  });
  const finders = sprites.map(({ runs: [{ members }] }) => {
    const places = new Map(members.map(({ number, index }) => [number - base, index]));
    return (number: number) => places.get(number);
  });
  return { tags: nameTags(found, sprites.length > 1), sprites: finders };
}

/** Of one sprite's tags that start together, the longer is listed first. */
const covers = (tag: Tag, previous: Tag): boolean => tag.from === previous.from && tag.to >= previous.to;

function refuseTag({ name, from, to }: Tag, count: number): never {
  return invalid(`tag "${name}" runs from frame ${from} to ${to}, but there are ${count} frames.`);
}

function gatherSprites(runs: readonly Run[]): Sprite[] {
  const sprites = new Map<string, Sprite>();
  for (const run of runs) {
    const sprite = sprites.get(run.title) ?? { title: run.title, runs: [], last: 0 };
    sprites.set(run.title, sprite);
    sprite.runs.push(run);
    sprite.last = Math.max(sprite.last, run.members[run.members.length - 1].number);
  }
  return [...sprites.values()];
}

interface FoundTag {
  readonly tag: Tag;
  readonly sprite: Sprite;
  readonly layer: string;
  readonly indices: readonly number[];
}

/** A tag whose name no frame mentions was not exported. Tags of one name go to the sprites that have it, in order. */
function findByName(tags: readonly Tag[], sprites: readonly Sprite[]): FoundTag[] {
  const uses = new Map<string, number>();
  return tags.flatMap((tag) => {
    const use = uses.get(tag.name) ?? 0;
    uses.set(tag.name, use + 1);
    const sprite = sprites.filter(({ runs }) => runs.some((run) => run.tag === tag.name))[use];
    return (sprite?.runs ?? [])
      .filter((run) => run.tag === tag.name)
      .map(({ layer, members }) => ({ tag, sprite, layer, indices: members.map(({ index }) => index) }));
  });
}

/** The first tag of a name has that name. Each also has one that tells its sprite and its layer, if there are several. */
function nameTags(found: readonly FoundTag[], hasSeveralSprites: boolean): PlacedTag[] {
  const taken = new Set<string>();
  return found
    .filter(({ indices }) => indices.length > 0)
    .map(({ tag, sprite, layer, indices }) => {
      const full = [hasSeveralSprites && sprite.title, layer, tag.name].filter(Boolean).join('/');
      const names = taken.has(tag.name) || full === tag.name ? [full] : [tag.name, full];
      taken.add(tag.name);
      return { tag, names, indices };
    });
}

/** How unlikely each thing is, when tags are dealt to sprites. */
const Cost = { untagged: 1, covering: 1, sameName: 3, overrun: 6, disorder: 10, otherTitle: 20 };

/**
 * Tags are listed sprite after sprite, and by their first frames within each. Of all ways to cut the list among the
 * sprites, this finds the likeliest, by dynamic programming over the sprite that each tag belongs to.
 */
function findOwners(
  tags: readonly Tag[],
  sprites: readonly Sprite[],
  warn: (problem: string) => void,
): Sprite[] | undefined {
  interface Way {
    readonly cost: number;
    /** Whether another way costs as little. */
    readonly isTied: boolean;
    readonly sprite?: Sprite;
    readonly before?: Way;
  }
  const NO_WAY: Way = { cost: Infinity, isTied: false };
  const plus = (way: Way, cost: number): Way => ({ ...way, cost: way.cost + cost });
  const better = (a: Way, b: Way): Way => (a.cost === b.cost ? { ...a, isTied: true } : a.cost < b.cost ? a : b);
  const skipping = ({ last }: Sprite): number => (last > 0 ? 2 * Cost.untagged : 0);
  const closing = (tag: Tag, { last }: Sprite): number => (tag.to < last ? Cost.untagged : 0);
  const wordsOf = (name: string): string => ` ${name.replace(/[-_ /.:#]+/g, ' ')} `;
  const titles = sprites.map(({ title }) => wordsOf(title));

  let ways = sprites.map(() => NO_WAY);
  /** The best way to have dealt all the tags before one, and to have left the sprites before another. */
  const leave = (waiting: Way, previous: Tag | undefined, at: number): Way =>
    better(plus(waiting, skipping(sprites[at])), previous ? plus(ways[at], closing(previous, sprites[at])) : NO_WAY);
  const start = (count: number): Way => (count === 0 ? { cost: 0, isTied: false } : NO_WAY);
  tags.forEach((tag, i) => {
    const previous: Tag | undefined = tags[i - 1];
    const words = wordsOf(tag.name);
    const isTitled = titles.some((title) => words.includes(title));
    const following = !previous
      ? 0
      : (tag.from < previous.from ? Cost.disorder : 0) +
        (covers(tag, previous) ? Cost.covering : 0) +
        (tag.name === previous.name ? Cost.sameName : 0);
    let waiting = start(i);
    ways = sprites.map((sprite, at) => {
      const before = better(plus(ways[at], following), plus(waiting, tag.from > 0 ? Cost.untagged : 0));
      waiting = leave(waiting, previous, at);
      const fit = tag.from > sprite.last ? Infinity : tag.to > sprite.last ? Cost.overrun : 0;
      const naming = isTitled && !words.includes(titles[at]) ? Cost.otherTitle : 0;
      return { cost: before.cost + fit + naming, isTied: before.isTied, sprite, before };
    });
  });
  const best = sprites.reduce((waiting, _, at) => leave(waiting, tags.at(-1), at), start(tags.length));
  if (best.cost === Infinity) return undefined;
  if (best.isTied)
    warn('it does not tell which sprite each tag belongs to. Export it with --tagname-format "{title}/{tag}".');
  const owners: Sprite[] = [];
  for (let way: Way | undefined = best; way?.sprite; way = way.before) owners.push(way.sprite);
  return owners.reverse();
}
