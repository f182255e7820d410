import { checkComponent, type AnyComponent } from '../../src/ecs/component.ts';
import type { Resource } from '../../src/ecs/resource.ts';
import { checkList, checkOptions, GloamError, show } from '../../src/errors.ts';

/** The parts of a world that a save holds, when it is not to hold everything. */
export interface SaveChoice {
  /** An entity is saved if it has any of these components, such as `Hero` and `Enemy`. The default is `components`. */
  readonly entities?: readonly AnyComponent[];
  /** The components that are saved of those entities, besides the ones in `entities`. The default is all of them. */
  readonly components?: readonly AnyComponent[];
  /** The resources that are saved. The default is none. */
  readonly resources?: readonly Resource<unknown>[];
}

export function checkChoiceOfParts(only: SaveChoice, settings: readonly Resource<unknown>[]): void {
  checkOptions('The option only', only, ['entities', 'components', 'resources']);
  const { entities = [], components = [], resources = [] } = only;
  checkList('only.entities', entities).forEach((one) => checkComponent(one));
  checkList('only.components', components).forEach((one) => checkComponent(one));
  checkResources('only.resources', resources);
  if ((only.entities ?? components).length + resources.length === 0)
    throw new GloamError('invalid-argument', 'The option only chooses nothing. Give it entities or resources.');
  for (const resource of resources) {
    if (resource.saved && !settings.includes(resource)) continue;
    const why = resource.saved ? 'is among the settings' : 'is defined with saved: false';
    throw new GloamError('invalid-argument', `Resource ${resource.name} cannot be chosen for a save, since it ${why}.`);
  }
}

export function checkResources(what: string, resources: readonly Resource<unknown>[]): void {
  for (const resource of checkList(what, resources)) {
    if (typeof resource?.create !== 'function')
      throw new GloamError('invalid-argument', `${what} takes resources, but one is ${show(resource)}.`);
  }
}
