// All that the GUI knows of text. Layout, drawing, input and screen readers ask here. Lengths are CSS pixels.
import type { Entity } from '../../../src/ecs/entity.ts';
import type { World } from '../../../src/ecs/world.ts';
import { contains } from '../../../src/gui/constraint.ts';
import type { OverlayPainter } from '../../../src/gui/overlay-painter.ts';
import type { Vec2 } from '../../../src/math/geometry.ts';
import { defaultFont } from '../../../src/text/default-font.ts';
import { fontEdition } from '../../../src/text/recent-cache.ts';
import { spokenOf } from '../../../src/text/run-text.ts';
import type { Run, TextLayout, TextStyle } from '../../../src/text/text-layout.ts';
import { colorsOf, layOutTextOf, reportUnicodeFailure, shownRuns } from '../../text/internal/shown-text.ts';
import { textExtras, TextState, typedRuns, wordsOf } from '../../text/internal/shown-text.ts';
import { GuiButton, GuiScroll } from '../gui-nodes.ts';
import { automaticTextSize, GuiText } from '../gui-text.ts';
import { getTheme } from '../gui-theme.ts';
import type { PlacedNode } from './placed-node.ts';

/** A width or height of 0 would mean that there is no limit. */
const LEAST = 1e-3;

/** A node's text as it has been laid out, with its top left corner. */
export interface PlacedText {
  readonly layout: TextLayout;
  readonly x: number;
  readonly y: number;
  /** Whether its markup or a typewriter changes how it looks from frame to frame. */
  readonly isMoving: boolean;
  /** The runs that can be seen just now, at rest. */
  typed(): readonly Run[];
}

/** Changes whenever text may measure or read differently although no `GuiText` has changed. The GUI is then laid out again. */
export function textEdition(world: World): unknown {
  reportUnicodeFailure(world);
  return fontEdition() + world.resource(TextState).guiEdition;
}

/** Whether a node's text looks different on each frame by itself, so that what was drawn of it cannot be kept. */
export function isTextMoving(_world: World, { text }: PlacedNode): boolean {
  return text?.isMoving ?? false;
}

function layOut(world: World, { entity, scale }: PlacedNode, width: number, changes: Partial<TextStyle>): TextLayout {
  const text = world.get(entity, GuiText);
  return layOutTextOf(world, entity, {
    ...text,
    font: text.font ?? getTheme(world).font ?? defaultFont(),
    size: text.size || automaticTextSize(text, world),
    align: world.has(entity, GuiButton) ? 'center' : text.align,
    wrap: Math.max(width / scale[0], LEAST),
    ...changes,
  });
}

/** The width and height that a node's text asks for when it may be up to some width. */
export function measureNodeText(world: World, node: PlacedNode, width: number): Vec2 {
  const { widestLine, height } = layOut(world, node, width, {});
  return [widestLine * node.scale[0], height * node.scale[1]];
}

/** The width of the widest piece that no line breaks within. Text that can shrink or be cut needs none. */
export function leastTextWidth(world: World, node: PlacedNode): number {
  const { overflow, maxLines } = world.get(node.entity, GuiText);
  if (overflow !== 'show' || maxLines > 0) return 0;
  return layOut(world, node, 0, { keepsWords: true }).widestLine * node.scale[0];
}

/** Lays a node's text out in its `content`. */
export function placeNodeText(world: World, node: PlacedNode): PlacedText {
  const { entity, content, scale } = node;
  const scrolls = world.has(entity, GuiScroll);
  const layout = layOut(world, node, content.width, {
    height: scrolls ? 0 : Math.max(content.height / scale[1], LEAST),
  });
  const spare = scrolls ? 0 : Math.max(0, content.height - layout.height * scale[1]);
  const isMoving =
    textExtras.typewriter?.has(world, entity) || layout.runs.some(({ style }) => style.wave || style.shake);
  const typed = (): readonly Run[] => (world.alive(entity) ? typedRuns(world, entity, layout) : []);
  return { layout, x: content.x, y: content.y + spare / 2, isMoving, typed };
}

/** The name of the link under a point. */
export function linkAt({ text, scale, innerClip }: PlacedNode, point: Vec2): string | undefined {
  if (!text || (innerClip && !contains(innerClip, point))) return undefined;
  const local = [(point[0] - text.x) / scale[0], (point[1] - text.y) / scale[1]];
  return text.typed().find((run) => contains(run, local))?.link;
}

/** A stretch of text for screen readers, with its link's name if it is one. */
export interface SpokenPart {
  readonly text: string;
  readonly link?: string;
}

/** The whole of a node's text as it is read out: with no markup, and with nothing cut off or yet to be revealed. */
export function spokenText(world: World, entity: Entity): SpokenPart[] {
  const { text, spans } = wordsOf(world, entity);
  const parts: SpokenPart[] = [];
  for (const { start, end, style } of spans) {
    const words = style.pictureName ?? spokenOf(text.slice(start, end));
    if (words === '') continue;
    const before = parts.length > 0 && parts.at(-1)?.link === style.link ? parts.pop()?.text : '';
    parts.push({ text: before + words, link: style.link });
  }
  return parts;
}

export function drawNodeText(
  world: World,
  painter: OverlayPainter,
  { entity, scale, innerClip, text }: PlacedNode,
  alpha: number,
  hoveredLink: string | undefined,
): void {
  if (!text || !world.has(entity, GuiText)) return;
  const { x, y, layout } = text;
  const theme = getTheme(world);
  const { color = theme.color, outline, outlineColor, shadow, shadowColor } = world.get(entity, GuiText);
  const isSeen = ({ y: top, height }: Run): boolean =>
    !innerClip ||
    (y + (top + 2 * height) * scale[1] > innerClip.y && y + (top - height) * scale[1] < innerClip.y + innerClip.height);
  const { linkColor, hoveredLinkColor } = theme;
  painter.text(x, y, {
    ...{ outline, outlineColor, shadow, shadowColor, alpha, scaleX: scale[0], scaleY: scale[1] },
    layout: { runs: shownRuns(world, entity, layout).filter(isSeen) },
    colorOf: colorsOf(world, entity, { color, linkColor, hoveredLinkColor }, hoveredLink),
  });
}
