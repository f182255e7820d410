// All that the GUI knows of text. Layout, drawing, input and screen readers ask here. Lengths are CSS pixels.
import type { Entity } from '../../../src/ecs/entity.ts';
import type { World } from '../../../src/ecs/world.ts';
import { contains } from '../../../src/gui/constraint.ts';
import type { OverlayPainter } from '../../../src/gui/overlay-painter.ts';
import type { Vec2 } from '../../../src/math/geometry.ts';
import { defaultFont } from '../../../src/text/default-font.ts';
import type { Font } from '../../../src/text/font.ts';
import { layoutText, type TextLayout } from '../../../src/text/layout.ts';
import { fontEdition } from '../../../src/text/recent-cache.ts';
import { GuiButton, GuiScroll } from '../gui-nodes.ts';
import { automaticTextSize, GuiText } from '../gui-text.ts';
import { getTheme } from '../gui-theme.ts';
import type { PlacedNode } from './placed-node.ts';

/** A node's text as it has been laid out, with its top left corner. */
export interface PlacedText {
  readonly layout: TextLayout;
  readonly font: Font;
  readonly size: number;
  readonly x: number;
  readonly y: number;
}

/** Changes whenever text may measure or read differently although no `GuiText` has changed. The GUI is then laid out again. */
export function textEdition(_world: World): unknown {
  return fontEdition();
}

/** Whether a node's text looks different on each frame by itself, so that what was drawn of it cannot be kept. */
export function isTextMoving(_world: World, _node: PlacedNode): boolean {
  return false;
}

function layOut(
  world: World,
  { entity, scale }: PlacedNode,
  width: number,
  align?: 'left',
): Omit<PlacedText, 'x' | 'y'> {
  const text = world.get(entity, GuiText);
  const font = text.font ?? getTheme(world).font ?? defaultFont();
  const size = text.size || automaticTextSize(text, world);
  const lines = align ?? (world.has(entity, GuiButton) ? 'center' : text.align);
  return {
    font,
    size,
    layout: layoutText({ ...text, font, size, align: lines, wrap: Math.max(width / scale[0], 1e-3) }),
  };
}

/** The width and height that a node's text asks for when it may be up to some width. */
export function measureNodeText(world: World, node: PlacedNode, width: number): Vec2 {
  const { runs, height } = layOut(world, node, width, 'left').layout;
  return [runs.reduce((widest, run) => Math.max(widest, run.x + run.width), 0) * node.scale[0], height * node.scale[1]];
}

/** The width below which a node's text would have a word broken. */
export function leastTextWidth(world: World, node: PlacedNode): number {
  const text = world.get(node.entity, GuiText);
  const font = text.font ?? getTheme(world).font ?? defaultFont();
  const size = text.size || automaticTextSize(text, world);
  const { runs } = layoutText({ ...text, text: text.text.replaceAll(' ', '\n'), font, size, align: 'left', wrap: 0 });
  return runs.reduce((widest, run) => Math.max(widest, run.x + run.width), 0) * node.scale[0];
}

/** Lays a node's text out in its `content`. */
export function placeNodeText(world: World, node: PlacedNode): PlacedText {
  const { entity, content, scale } = node;
  const text = layOut(world, node, content.width);
  const spare = world.has(entity, GuiScroll) ? 0 : Math.max(0, content.height - text.layout.height * scale[1]);
  return { ...text, x: content.x, y: content.y + spare / 2 };
}

/** The name of the link under a point. */
export function linkAt({ text, scale, innerClip }: PlacedNode, point: Vec2): string | undefined {
  if (!text || (innerClip && !contains(innerClip, point))) return undefined;
  const local = [(point[0] - text.x) / scale[0], (point[1] - text.y) / scale[1]];
  return text.layout.runs.find((run) => contains({ ...run, height: text.layout.lineHeight }, local))?.link;
}

/** A stretch of text for screen readers, with its link's name if it is one. */
export interface SpokenPart {
  readonly text: string;
  readonly link?: string;
}

/** The whole of a node's text as it is read out: with no markup, and with nothing cut off or yet to be revealed. */
export function spokenText(world: World, entity: Entity): SpokenPart[] {
  const { text, links } = world.get(entity, GuiText);
  const pieces = links ? text.split(/\[([^[\]]*)\]\(([^()]*)\)/) : [text];
  return pieces.flatMap((piece, i) =>
    i % 3 === 2 || !piece ? [] : { text: piece, link: i % 3 ? pieces[i + 1] : undefined },
  );
}

export function drawNodeText(
  world: World,
  painter: OverlayPainter,
  { entity, scale, innerClip, text }: PlacedNode,
  alpha: number,
  hoveredLink: string | undefined,
): void {
  if (!text || !world.has(entity, GuiText)) return;
  const { x, y, layout, font, size } = text;
  const theme = getTheme(world);
  const { color = theme.color, outline, outlineColor } = world.get(entity, GuiText);
  const isSeen = (top: number): boolean =>
    !innerClip ||
    (y + (top + 2 * layout.lineHeight) * scale[1] > innerClip.y &&
      y + (top - layout.lineHeight) * scale[1] < innerClip.y + innerClip.height);
  painter.text(x, y, {
    ...{ font, size, outline, outlineColor, alpha, scaleX: scale[0], scaleY: scale[1] },
    layout: { ...layout, runs: layout.runs.filter((run) => isSeen(run.y)) },
    colorOf: ({ link }) =>
      link === undefined ? color : link === hoveredLink ? theme.hoveredLinkColor : theme.linkColor,
  });
}
