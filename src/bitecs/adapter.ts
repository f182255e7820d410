import { checkWorld } from '../ecs/check-world.ts';
import { checkComponent, type AnyComponent, type Component, type Values } from '../ecs/component.ts';
import { defineLocal } from '../ecs/resource.ts';
import type { World } from '../ecs/world.ts';
import { checkFunction, checkObject, GloamError } from '../errors.ts';
import { Mirror } from './mirror.ts';

/** A real bitecs world that shows a Gloam world. An entity's id in it is its row. */
export interface BitecsWorld<Named extends Record<string, AnyComponent>> {
  /** Each component as bitecs has them: one array for each field, indexed by id. */
  readonly components: {
    readonly [Name in keyof Named]: Named[Name] extends Component<infer S>
      ? { readonly [Key in keyof S]: Values<S>[Key][] }
      : never;
  };
  /** The world that it shows. */
  readonly gloam: World;
}

/**
 * Lets code that was written for bitecs 0.4 work on some components. It gives a function that calls such code with a
 * Gloam world's bitecs world, and any further arguments.
 */
export function bitecsAdapter<Named extends Record<string, AnyComponent>>(
  components: Named,
): <Args extends unknown[], Result>(
  world: World,
  system: (world: BitecsWorld<Named>, ...args: Args) => Result,
  ...args: Args
) => Result {
  const named = { ...checkObject('What bitecsAdapter takes', components) } as Record<string, AnyComponent>;
  if (Array.isArray(components))
    throw new GloamError('invalid-argument', 'bitecsAdapter takes components by name, as in { Position: Transform }.');
  Object.values(named).forEach(checkMirrored);
  const Mirrored = defineLocal('BitecsMirror', (world) => new Mirror(world, named as Record<string, Component>));
  return (world, system, ...args) => {
    checkWorld("bitecsAdapter's function", world);
    checkFunction('A bitecs system', system);
    const { bits, failures } = world.resource(Mirrored);
    const result = world.batch(() => system(bits as BitecsWorld<Named>, ...args));
    if (failures.length > 0) throw failures.splice(0)[0];
    return result;
  };
}

function checkMirrored(component: AnyComponent): void {
  checkComponent(component);
  const clash = ['component', 'data'].find((name) => name in component.fields);
  if (!clash) return;
  throw new GloamError(
    'invalid-field',
    `${component.name} has a field named "${clash}", which bitecs would take for the result of its set(). Rename the field.`,
  );
}
