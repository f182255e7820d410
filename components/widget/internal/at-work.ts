// An open drop-down, a field that is being edited and a row that waits for a key are at work. Such a widget has the focus.
import type { AnyComponent, Component, ComponentOptions } from '../../../src/ecs/component.ts';
import type { Entity } from '../../../src/ecs/entity.ts';
import { includeDisabled } from '../../../src/ecs/query.ts';
import type { World } from '../../../src/ecs/world.ts';
import { isFocusInUse, setFocus } from '../../gui/gui-focus.ts';
import { Gui, isShutOut } from '../../gui/gui-state.ts';
import { isShown } from './family.ts';

type Flags = Component<Record<string, boolean>>;

/** Hooks that give a widget the focus when its flag is set. If nothing had the focus, it is given up again afterwards. */
export function followFlag(componentOf: () => AnyComponent, flag: string): Pick<ComponentOptions, 'onAdd' | 'onSet'> {
  const follow = (world: World, entity: Entity): void => {
    const gui = world.resource(Gui);
    const isAtWork = world.get(entity, componentOf() as Flags)[flag];
    if (isAtWork && gui.focused !== entity) {
      const isBorrowed = !isFocusInUse(world);
      setFocus(world, entity);
      if (isBorrowed) gui.focusTrail.isBorrowed = true;
    } else if (!isAtWork && gui.focused === entity && gui.focusTrail.isBorrowed) setFocus(world, undefined);
  };
  return { onAdd: follow, onSet: follow };
}

export function endWork(world: World, entity: Entity, component: AnyComponent, flag: string): void {
  if (world.get(entity, component as Flags)[flag]) world.set(entity, component as Flags, { [flag]: false });
}

/** Ends the work of those that input can no longer reach. */
export function endStrandedWork(world: World, component: AnyComponent, flag: string): void {
  const all = world.query(component, includeDisabled);
  if (all.length === 0) return;
  const { [flag]: isAtWork, disabled } = world.ownColumns(component as Flags);
  for (const row of all.rows.filter((one) => isAtWork[one])) {
    const entity = world.entity(row);
    if (disabled[row] || world.resource(Gui).focused !== entity || !isShown(world, row) || isShutOut(world, entity))
      endWork(world, entity, component, flag);
  }
}
