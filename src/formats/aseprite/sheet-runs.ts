// An exported sheet does not say which sprite, layer or tag a frame is from. Only the frames' names tell.

/** Frames whose names differ only by a number. */
export interface Run {
  /** The name without its number, layer and tag. */
  readonly title: string;
  readonly layer: string;
  /** The tag that the names mention. */
  readonly tag: string | undefined;
  /** Each frame's number and its place in the sheet, by number. */
  readonly members: { readonly number: number; readonly index: number }[];
}

export interface SheetRuns {
  readonly runs: readonly Run[];
  /** Whether the names are as Aseprite writes them unless told otherwise: `title (layer) #tag 0.aseprite`. */
  readonly hasUsualNames: boolean;
}

const USUAL_ENDING = /(?: (\d+))?\.(?:ase|aseprite)$/i;
/** A sprite may have been opened from another kind of file. */
const IMPORTED_ENDING = / (\d+)\.(?:png|gif)$/i;
const LAST_NUMBER = /(?<!\d)(\d+)\D*$/;

export function findRuns(names: readonly string[], tags: ReadonlySet<string>, layers: readonly string[]): SheetRuns {
  const endings = names.map((name) => USUAL_ENDING.exec(name) ?? IMPORTED_ENDING.exec(name));
  // A format such as "{title}{frame}.{extension}" ends alike, but has no space.
  const hasUsualNames = endings.every(Boolean) && endings.some((ending) => ending?.[1] !== undefined);
  const stems = names.map((name, index) => {
    const ending = hasUsualNames ? endings[index] : LAST_NUMBER.exec(name);
    return { stem: name.slice(0, ending?.index), number: Number(ending?.[1] ?? 0) };
  });
  const isSplit = stems.every(({ stem }) => stem.includes(' (') && /\)($| #)/.test(stem));

  const runs: Run[] = [];
  const open = new Map<string, { run: Run; numbers: Set<number> }>();
  stems.forEach(({ stem, number }, index) => {
    let known = open.get(stem);
    // Sprites from different folders may share a title.
    if (!known || known.numbers.has(number)) {
      const [untagged, tag] = withoutTag(stem, tags, hasUsualNames);
      const [title, layer] = isSplit ? withoutLayer(untagged, layers) : [untagged, ''];
      known = {
        run: { title: known ? `${title}#${runs.length}` : title, layer, tag, members: [] },
        numbers: new Set(),
      };
      open.set(stem, known);
      runs.push(known.run);
    }
    known.numbers.add(number);
    known.run.members.push({ number, index });
  });
  if (hasUsualNames) for (const { members } of runs) members.sort((a, b) => a.number - b.number);
  return { runs, hasUsualNames };
}

function withoutTag(stem: string, tags: ReadonlySet<string>, hasUsualNames: boolean): [string, string | undefined] {
  const mark = stem.indexOf(' #');
  if (mark >= 0 && tags.has(stem.slice(mark + 2))) return [stem.slice(0, mark), stem.slice(mark + 2)];
  if (hasUsualNames) return [stem, undefined];
  // A format of one's own ends with the tag and a number, as in "hero_walk_0".
  const bare = stem.replace(/[-_ /.:#]$/, '');
  for (const { index } of bare.matchAll(/^|(?<=[-_ /.:#])/g))
    if (tags.has(bare.slice(index))) return [bare.slice(0, Math.max(0, index - 1)), bare.slice(index)];
  return [stem, undefined];
}

function withoutLayer(stem: string, layers: readonly string[]): [string, string] {
  const layer = layers.find((name) => stem.endsWith(` (${name})`)) ?? stem.slice(stem.lastIndexOf(' (') + 2, -1);
  return [stem.slice(0, -layer.length - 3), layer];
}
