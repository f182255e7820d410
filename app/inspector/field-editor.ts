import type { FolderApi, Pane } from 'tweakpane';
import type { AnyComponent, Component } from '../../src/ecs/component.ts';
import type { Entity } from '../../src/ecs/entity.ts';
import type { Field } from '../../src/ecs/field.ts';
import type { World } from '../../src/ecs/world.ts';
import { messageOf } from '../../src/errors.ts';
import { describeValue } from '../describe-value.ts';

interface FieldLine {
  /** Takes up the world's value, unless it is being typed over. */
  pull(values: Readonly<Record<string, unknown>>): void;
}

/** How a field is edited: the control's options, and the ways between its value and the field's. */
interface Editing {
  readonly options: object;
  toControl?(value: unknown): unknown;
  fromControl?(value: unknown): unknown;
}

/** One entity's components, with a row for each field. */
export class FieldEditor {
  private readonly world: World;
  private readonly pane: Pane;
  private readonly report: (problem: string) => void;
  private folders: { folder: FolderApi; component: AnyComponent; lines: FieldLine[] }[] = [];
  private shown = '';
  private isPulling = false;

  constructor(world: World, pane: Pane, report: (problem: string) => void) {
    this.world = world;
    this.pane = pane;
    this.report = report;
  }

  show(entity: Entity | undefined): void {
    const { world } = this;
    if (this.shown !== (this.shown = entity === undefined ? '' : `${entity} ${world.describe(entity)}`)) {
      for (const { folder } of this.folders) folder.dispose();
      this.folders = (entity === undefined ? [] : world.components(entity)).map((component) => {
        const folder = this.pane.addFolder({ title: component.name });
        const lines = Object.keys(component.fields).map((key) =>
          this.addLine(folder, entity as Entity, component, key),
        );
        return { folder, component, lines };
      });
    }
    this.isPulling = true;
    for (const { component, lines } of this.folders) {
      const values = world.get(entity as Entity, component as Component);
      for (const line of lines) line.pull(values);
    }
    this.isPulling = false;
  }

  private addLine(folder: FolderApi, entity: Entity, component: AnyComponent, key: string): FieldLine {
    const { world } = this;
    const first = world.get(entity, component as Component)[key];
    const {
      options,
      toControl = (value) => value,
      fromControl = (value) => value,
    } = this.editingOf(component.fields[key], first);
    const holder = { value: toControl(first) };
    const binding = folder.addBinding(holder, 'value', { label: key, ...options });
    binding.on('change', () => {
      if (this.isPulling || 'disabled' in options || !world.has(entity, component)) return;
      try {
        world.set(entity, component as Component, { [key]: fromControl(holder.value) as never });
        this.report('');
      } catch (error) {
        this.report(messageOf(error));
      }
    });
    return {
      pull(values) {
        const value = toControl(values[key]);
        if (binding.element.contains(document.activeElement) || JSON.stringify(value) === JSON.stringify(holder.value))
          return;
        holder.value = value;
        binding.refresh();
      },
    };
  }

  private editingOf(field: Field, value: unknown): Editing {
    const { kind, choices = [], range: { min, max, integer } = {} } = field;
    if (kind === 'number') return { options: { min, max, step: integer ? 1 : undefined } };
    if (kind === 'boolean') return { options: {} };
    if (kind === 'string') return { options: { view: 'text' } };
    if (kind === 'enum') return { options: { options: choices.map((choice) => ({ text: choice, value: choice })) } };
    if (kind === 'color')
      return { options: { color: { type: 'float' } }, toControl: (color) => ({ ...(color as object) }) };
    if (kind === 'custom' && isData(value)) {
      return {
        options: { view: 'text' },
        toControl: (one) => (isData(one) ? (JSON.stringify(one) ?? '') : describeValue(this.world, one)),
        fromControl: (text) => (text === '' ? undefined : JSON.parse(text as string)),
      };
    }
    return { options: { view: 'text', disabled: true }, toControl: (one) => describeValue(this.world, one, field) };
  }
}

/** Whether it can be typed as JSON. */
function isData(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return typeof value !== 'function';
  return (Array.isArray(value) || value.constructor === Object) && Object.values(value).every(isData);
}
