import type { Entity } from '../../../src/ecs/entity.ts';
import type { World } from '../../../src/ecs/world.ts';
import { describeGui, type AccessFacts } from '../../gui/gui-access.ts';
import type { Panel, Theme } from '../../gui/gui-theme.ts';
import { widgets, type Widget } from '../../gui/gui-widgets.ts';
import { foreseeWords } from '../../gui/internal/forecast.ts';
import { addPanels } from './panels.ts';

/** A widget, with its default panels and what screen readers are told of it. */
export interface WholeWidget extends Widget {
  readonly panels?: Readonly<Record<string, (theme: Theme) => Panel>>;
  /** Whether it draws text of its own, whose font may need a shader. */
  readonly hasWords?: boolean;
  describe?(world: World, entity: Entity): AccessFacts;
}

/** For a manifest: has the GUI lay out, draw, work and describe some widgets. */
export function addWidgets(...added: WholeWidget[]): void {
  for (const widget of added) {
    widgets.push(widget);
    addPanels(widget.panels ?? {});
    if (widget.hasWords) foreseeWords(widget.component);
    if (widget.describe) describeGui(widget.component, widget.describe);
  }
}
