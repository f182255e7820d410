import type { Values } from '../../../src/ecs/component.ts';
import type { World } from '../../../src/ecs/world.ts';
import { inset } from '../../../src/gui/constraint.ts';
import { fitImage } from '../../../src/gui/fitting.ts';
import type { OverlayPainter } from '../../../src/gui/overlay-painter.ts';
import type { Color } from '../../../src/math/color.ts';
import type { Rectangle, Vec2 } from '../../../src/math/geometry.ts';
import { Screen } from '../../draw/screen.ts';
import { GuiBox, GuiButton, GuiImage, GuiPie, TouchButton, TouchStick } from '../gui-nodes.ts';
import { deflectionOf, Gui, statesOf } from '../gui-state.ts';
import { getTheme, panelOf, type imageFields, type Panel } from '../gui-theme.ts';
import type { WidgetBrush } from '../gui-widgets.ts';
import { drawNodeText } from './node-text.ts';
import { type PlacedNode, type ScrollParts } from './placed-node.ts';
import { positionOf } from './scrolling.ts';

export const WHITE: Color = { r: 1, g: 1, b: 1, a: 1 };

/** Draws panels and single nodes, as they lie in the layout. */
export class Brush implements WidgetBrush {
  readonly painter: OverlayPainter;
  readonly copy: WidgetBrush['copy'];
  private readonly world: World;

  constructor(world: World, painter: OverlayPainter, copy: WidgetBrush['copy']) {
    this.world = world;
    this.painter = painter;
    this.copy = copy;
  }

  isCrisp(filtering: Panel['filtering']): boolean {
    return (filtering === 'inherit' ? this.world.resource(Screen).filtering : filtering) === 'nearest';
  }

  panel(panel: Panel, area: Rectangle, scale: Vec2, opacity: number): void {
    const alpha = panel.alpha * opacity;
    const [across, down] = scale.map((factor) => panel.border * factor);
    const inner = inset(area, [across, down, across, down]);
    this.painter.fill(inner, panel.color, alpha);
    this.image(panel, inner, scale, WHITE, alpha);
    if (panel.border === 0) return;
    for (const y of [area.y, inner.y + inner.height])
      this.painter.fill({ ...area, y, height: down }, panel.borderColor, alpha);
    for (const x of [area.x, inner.x + inner.width])
      this.painter.fill({ ...inner, x, width: across }, panel.borderColor, alpha);
  }

  node(node: PlacedNode): void {
    const { world, painter } = this;
    const { entity, rectangle, scale, alpha } = node;
    painter.clipTo(node.clip);
    if (world.has(entity, GuiBox)) {
      const { panel, color } = world.get(entity, GuiBox);
      const themed = panelOf(getTheme(world), panel);
      this.panel({ ...themed, color: color ?? themed.color }, rectangle, scale, alpha);
    }
    const face = world.has(entity, GuiButton) ? this.faceOf(node) : undefined;
    if (face) this.panel(face, rectangle, scale, alpha);
    if (world.has(entity, GuiPie)) {
      const { color, start, fill, hole, image } = world.get(entity, GuiPie);
      painter.pie(rectangle, color, alpha, [start, fill, hole], image);
    }
    if (world.has(entity, TouchButton) || world.has(entity, TouchStick)) this.touchControl(node);
    let inner = alpha * (face?.alpha ?? 1);
    for (const widget of node.widgets) {
      if (world.has(entity, widget.component)) inner *= widget.draw?.(world, node, this) ?? 1;
      painter.clipTo(node.clip);
    }
    if (node.scroll) this.scrollParts(node, node.scroll);
    painter.clipTo(node.innerClip);
    if (world.has(entity, GuiImage)) {
      const image = world.get(entity, GuiImage);
      this.image(image, node.content, scale, image.tint, inner);
    }
    const { hovered } = world.resource(Gui);
    drawNodeText(world, painter, node, inner, hovered?.node.entity === entity ? hovered.link : undefined);
  }

  private image(look: Values<typeof imageFields>, area: Rectangle, scale: Vec2, tint: Color, alpha: number): void {
    for (const patch of look.image ? fitImage(look.image, area, scale, look) : [])
      this.painter.image(patch, tint, alpha, this.isCrisp(look.filtering));
  }

  private faceOf({ entity }: PlacedNode): Panel {
    const theme = getTheme(this.world);
    const { panel, disabled } = this.world.get(entity, GuiButton);
    const { pressed, focused, hovered } = statesOf(this.world, entity);
    const states = Object.entries(disabled ? { disabled } : { pressed, focused, hovered }).filter(([, isOn]) => isOn);
    return states.map(([state]) => theme.panels[`${panel}-${state}`]).find(Boolean) ?? panelOf(theme, panel);
  }

  private scrollParts(node: PlacedNode, { range, buttons, bar }: ScrollParts): void {
    const { entity, scale, alpha } = node;
    const theme = getTheme(this.world);
    const position = positionOf(this.world, node);
    const { hovered, grips, focused } = this.world.resource(Gui);
    if (focused === entity && !this.world.has(entity, GuiButton))
      this.panel(theme.panels['scroll-focused'], node.rectangle, scale, alpha);
    if (bar && range > 0) {
      const isInUse = [hovered, ...grips.values()].some((hit) => hit?.node.entity === entity && hit.step === 0);
      this.panel(theme.panels['scroll-track'], bar.track, scale, alpha);
      this.panel(theme.panels[isInUse ? 'scroll-thumb-hovered' : 'scroll-thumb'], bar.thumb, scale, alpha);
    }
    buttons.forEach((area, isDown) => {
      const panel = theme.panels[isDown ? 'scroll-down' : 'scroll-up'];
      const opacity = alpha * ((isDown ? position < range : position > 0) ? 1 : 0.35);
      this.panel(panel, area, scale, opacity);
      // With no picture of its own, it gets an arrowhead of three bars.
      for (const step of panel.image ? [] : [0, 1, 2]) {
        const side = Math.min(area.width, (area.height * scale[0]) / scale[1]);
        const [width, height] = [(side * (2 + 2 * (isDown ? 2 - step : step))) / 12, area.height / 12];
        this.painter.fill(
          { x: area.x + (area.width - width) / 2, y: area.y + height * (4.5 + step), width, height },
          theme.color,
          opacity,
        );
      }
    });
  }

  private touchControl({ entity, rectangle, alpha }: PlacedNode): void {
    const { world, painter } = this;
    const isStick = world.has(entity, TouchStick);
    const { color } = world.get(entity, isStick ? TouchStick : TouchButton);
    const grip = [...world.resource(Gui).grips.values()].find(({ node }) => node.entity === entity);
    painter.pie(rectangle, color, alpha, [0, 1, 0.92]);
    const [dx, dy] = isStick && grip ? deflectionOf(grip) : [0, 0];
    const [width, height] = [rectangle.width, rectangle.height].map((side) => side * (isStick ? 0.45 : 0.84));
    const [x, y] = [
      rectangle.x + ((rectangle.width - width) * (1 + dx)) / 2,
      rectangle.y + ((rectangle.height - height) * (1 + dy)) / 2,
    ];
    painter.pie({ x, y, width, height }, color, alpha * (grip ? 1 : 0.5), [0, 1, 0]);
  }
}
