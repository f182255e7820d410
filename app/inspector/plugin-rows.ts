import type { BladeApi, FolderApi, Pane } from 'tweakpane';
import { checkComponent } from '../../src/ecs/component.ts';
import type { Entity } from '../../src/ecs/entity.ts';
import type { InspectorRow, InspectorValue, Plugin } from '../../src/ecs/plugin.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkOptions, checkString, GloamError, messageOf, show } from '../../src/errors.ts';

/** The checks that only a game with an inspector pays for. */
export function checkRows({ name, inspector = [] }: Plugin): void {
  for (const row of inspector) {
    const owner = `An inspector row of plugin "${name}"`;
    checkOptions(owner, row, ['label', 'component', 'get', 'set', 'press']);
    checkString(`${owner}: label`, row.label);
    if (row.component !== undefined) checkComponent(row.component);
    if (row.press ? row.get || row.set : !row.get)
      throw new GloamError('invalid-argument', `${owner}, ${show(row.label)}, needs either get or press.`);
  }
}

interface PluginLine {
  readonly row: InspectorRow;
  readonly folder: FolderApi;
  readonly holder: { value: InspectorValue };
  /** It is made for one entity and one type of value, and again when either changes. */
  control?: BladeApi & { refresh?(): void };
  madeFor?: string;
}

/** A folder for each plugin that has rows. What a row throws is reported, and stops nothing. */
export class PluginRows {
  private readonly world: World;
  private readonly report: (problem: string) => void;
  private readonly lines: PluginLine[];
  private isPulling = false;

  constructor(world: World, pane: Pane, report: (problem: string) => void) {
    this.world = world;
    this.report = report;
    this.lines = world.plugins.flatMap(({ name, inspector = [] }) => {
      if (inspector.length === 0) return [];
      const folder = pane.addFolder({ title: name });
      return inspector.map((row) => ({ row, folder, holder: { value: '' } }));
    });
  }

  show(selected: Entity | undefined): void {
    this.isPulling = true;
    for (const line of this.lines) this.guard(line.row, () => this.pull(line, selected as Entity));
    this.isPulling = false;
    for (const { folder } of this.lines) folder.hidden = folder.children.length === 0;
  }

  private pull(line: PluginLine, selected: Entity): void {
    const { row, holder } = line;
    const entity = (row.component && selected) as Entity;
    const isShown = this.appliesTo(row, entity);
    const value = isShown ? editable(row.get?.(this.world, entity)) : '';
    const wanted = isShown ? `${entity} ${typeof value}` : undefined;
    if (wanted !== line.madeFor) {
      line.control?.dispose();
      line.control = undefined;
      line.madeFor = wanted;
      holder.value = value;
      if (isShown) line.control = this.addControl(line, entity);
    } else if (value !== holder.value && !isBeingTyped(line)) {
      holder.value = value;
      line.control?.refresh?.();
    }
  }

  private addControl(line: PluginLine, entity: Entity): BladeApi {
    const { world, lines } = this;
    const { row, folder, holder } = line;
    const index = lines.slice(0, lines.indexOf(line)).filter((one) => one.folder === folder && one.control).length;
    const act = (action: () => void) => (): void => {
      if (this.isPulling || !this.appliesTo(row, entity)) return;
      this.report('');
      this.guard(row, action);
    };
    if (row.press) {
      const press = act(() => row.press?.(world, entity));
      return folder.addButton({ title: row.label, index }).on('click', press);
    }
    // Tweakpane would take a string such as '#fff' for a colour, and show two decimals of a count.
    const text = typeof holder.value === 'string' ? { view: 'text' } : {};
    const format = (value: number): string => String(Number(value.toFixed(6)));
    const set = act(() => row.set?.(world, holder.value, entity));
    return folder
      .addBinding(holder, 'value', { label: row.label, index, disabled: !row.set, format, ...text })
      .on('change', set);
  }

  private appliesTo({ component }: InspectorRow, entity: Entity): boolean {
    return !component || this.world.has(entity, component);
  }

  private guard({ label }: InspectorRow, action: () => void): void {
    try {
      action();
    } catch (error) {
      this.report(`${label}: ${messageOf(error)}`);
    }
  }
}

function editable(value: unknown): InspectorValue {
  return typeof value === 'number' || typeof value === 'boolean' ? value : String(value ?? '');
}

function isBeingTyped({ control }: PluginLine): boolean {
  return (
    document.activeElement?.matches('[type=text]') === true &&
    control?.element.contains(document.activeElement) === true
  );
}
