// What an entity's text says and how it is drawn, with whatever markup, typewriter and translation it has.
import type { Entity, Row } from '../../../src/ecs/entity.ts';
import { defineLocal } from '../../../src/ecs/resource.ts';
import type { Store } from '../../../src/ecs/store.ts';
import type { World } from '../../../src/ecs/world.ts';
import { GloamError, messageOf } from '../../../src/errors.ts';
import type { Color } from '../../../src/math/color.ts';
import { defaultFont } from '../../../src/text/default-font.ts';
import { layoutText, readText } from '../../../src/text/layout.ts';
import type { MarkupParts } from '../../../src/text/markup.ts';
import { beginTextRound, RecentCache } from '../../../src/text/recent-cache.ts';
import type { Markup, Run, StyledText, TextLayout, TextStyle } from '../../../src/text/text-layout.ts';
import { takeUnicodeFailure } from '../../../src/text/unicode-rules.ts';
import { textFields } from '../text-fields.ts';

type Target = Entity | Row;

/** The ways that a game's own words can be kept from being read as markup. */
export type Syntax = 'plain' | 'links' | 'markup';

export interface RichLook extends MarkupParts {
  readonly markup: Markup;
  readonly linkColor: Color | undefined;
  readonly hoveredLinkColor: Color | undefined;
  /** The layout's runs as they lie just now. */
  move(layout: TextLayout): readonly Run[];
}

/** Each of these comes with its feature's manifest, so that plain text bundles none. They give nothing for other entities. */
export const textExtras: {
  translation?(world: World, target: Target, syntax: Syntax): string | undefined;
  richLook?(world: World, target: Target): RichLook | undefined;
  typewriter?: {
    has(world: World, target: Target): boolean;
    reveal(world: World, target: Target, layout: TextLayout, runs: readonly Run[]): readonly Run[];
  };
} = {};

export const TextState = defineLocal('TextState', () => ({
  /** Counts the changes that may alter the GUI's text, other than those to a `GuiText`. */
  guiEdition: 0,
  /** The link of a label that the mouse is over. */
  hovered: undefined as { readonly entity: Entity; readonly link: string } | undefined,
}));

/** The store of an entity's `GuiText` or `Label`. Neither is named here, since a game may have only one in its bundle. */
function textStoreOf(world: World, row: Row): Store | undefined {
  return world.registry.storesOf(row).find(({ definition }) => definition.fields.font === textFields.font);
}

/** For the hooks of a component that changes what its entity's text says. */
export function noteTextChange(world: World, entity: Entity): void {
  if (textStoreOf(world, world.row(entity))?.columns.links) world.resource(TextState).guiEdition++;
}

/** Starts a round of laying out text. */
export function beginText(world: World): void {
  beginTextRound();
  reportUnicodeFailure(world);
}

export function reportUnicodeFailure(world: World): void {
  const cause = takeUnicodeFailure();
  if (cause === undefined) return;
  const message = `Lines break only at spaces, and mixed directions may be out of order, since Unicode's tables could not be fetched: ${messageOf(cause)}`;
  world.warn(new GloamError('unsupported', message, { cause }));
}

function sourceWith(world: World, target: Target, text: string, links: unknown, markup: Markup | undefined): string {
  return textExtras.translation?.(world, target, markup ? 'markup' : links ? 'links' : 'plain') ?? text;
}

/** Lays out an entity's text, given its own fields and its box. */
export function layOutTextOf(world: World, target: Target, style: TextStyle): TextLayout {
  const markup = textExtras.richLook?.(world, target)?.markup;
  const text = sourceWith(world, target, style.text, style.links, markup);
  const isByLetter = textExtras.typewriter?.has(world, target);
  return layoutText(markup || isByLetter || text !== style.text ? { ...style, text, markup, isByLetter } : style);
}

/** An entity's text in the present language, with its markup still in. It is empty if the entity has no text. */
export function sourceOf(world: World, target: Target): Pick<TextStyle, 'text' | 'links' | 'markup'> {
  const row = world.row(target);
  const columns = textStoreOf(world, row)?.columns;
  const markup = textExtras.richLook?.(world, row)?.markup;
  const links = columns?.links?.[row] === true;
  return { text: columns ? sourceWith(world, row, columns.text[row] as string, links, markup) : '', links, markup };
}

const words = /* @__PURE__ */ new RecentCache<StyledText>();

/** The same, with its markup taken out. */
export function wordsOf(world: World, target: Target): StyledText {
  const source = sourceOf(world, target);
  const font = defaultFont();
  return words.get(`${source.links} ${source.markup?.key} ${source.text}`, () =>
    readText({ ...source, font, size: font.size }),
  );
}

/** What is seen of a layout just now: the runs that have been typed, and where waves and shakes have them. */
export function shownRuns(world: World, target: Target, layout: TextLayout): readonly Run[] {
  return typedRuns(world, target, layout, textExtras.richLook?.(world, target)?.move(layout));
}

/** The same, with every letter at rest, which is where a link is clicked. */
export function typedRuns(world: World, target: Target, layout: TextLayout, runs = layout.runs): readonly Run[] {
  return textExtras.typewriter?.reveal(world, target, layout, runs) ?? runs;
}

/** The colours of text that has none of its own. */
export interface Palette {
  readonly color: Color;
  readonly linkColor: Color;
  readonly hoveredLinkColor: Color;
}

/** Gives the colour of each run. Markup's colours take the opacity of the text's own, so that a tween fades it all. */
export function colorsOf(
  world: World,
  target: Target,
  palette: Palette,
  hovered: string | undefined,
): (run: Run) => Color {
  const { color } = palette;
  const rich = textExtras.richLook?.(world, target);
  return ({ link, style }) => {
    const ofLink =
      link === hovered
        ? (rich?.hoveredLinkColor ?? palette.hoveredLinkColor)
        : (style.color ?? rich?.linkColor ?? palette.linkColor);
    const own = link === undefined ? style.color : ofLink;
    return !own ? color : rich && color.a < 1 ? { ...own, a: own.a * color.a } : own;
  };
}
