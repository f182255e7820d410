// Radio buttons and tabs each stand for a value, and the nearest group around them holds the one that is chosen.
import type { AnyComponent, Component } from '../../../src/ecs/component.ts';
import type { Entity } from '../../../src/ecs/entity.ts';
import type { World } from '../../../src/ecs/world.ts';
import { GloamError } from '../../../src/errors.ts';
import { GuiChanged } from '../gui-changed.ts';
import { around } from './family.ts';

type Valued = Component<{ value: string }>;

const valueOf = (world: World, entity: Entity, component: AnyComponent): string =>
  world.get(entity, component as Valued).value;

export function isChosen(world: World, entity: Entity, member: AnyComponent, group: AnyComponent): boolean {
  const holder = around(world, entity, group);
  return holder !== undefined && valueOf(world, holder, group) === valueOf(world, entity, member);
}

export function chooseMember(world: World, entity: Entity, member: AnyComponent, group: AnyComponent): void {
  const holder = around(world, entity, group);
  if (holder === undefined) {
    const problem = `${world.describe(entity)} has a ${member.name}, but lies in no ${group.name}. Add one to an ancestor.`;
    return world.warn(new GloamError('invalid-state', problem));
  }
  const value = valueOf(world, entity, member);
  if (value === valueOf(world, holder, group)) return;
  world.set(holder, group as Valued, { value });
  world.emit(GuiChanged, { entity: holder, value });
}
