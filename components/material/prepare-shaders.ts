import { checkWorld } from '../../src/ecs/check-world.ts';
import { checkPart, type Part } from '../../src/ecs/component.ts';
import type { Row } from '../../src/ecs/entity.ts';
import type { World } from '../../src/ecs/world.ts';
import { isFilter, type Filter } from '../../src/filter/filter.ts';
import { Drawable } from '../draw/drawable.ts';
import { forecasters, ShaderPlan } from './shader-forecast.ts';

/**
 * Has the shaders compiled now for things that will appear later, so that no frame waits for them. Give it filters,
 * components as they will be spawned, such as `Sprite({ material })`, or a plugin's `DrawQuad` or `DrawMesh`. What is in
 * the world when it is mounted, or when a scene is entered, needs no call. With no things, it prepares what is there now.
 */
export function prepareShaders(world: World, ...things: readonly (Part | Filter | Drawable)[]): void {
  checkWorld('prepareShaders', world);
  for (const thing of things) if (!isFilter(thing) && !(thing instanceof Drawable)) checkPart(thing);
  const plan = world.resource(ShaderPlan);
  plan.isDue = true;
  plan.makesDo = false;
  for (const thing of things) {
    if (isFilter(thing)) plan.wanted.addFilters([thing]);
    else if (thing instanceof Drawable) thing.foresee(plan.wanted, world);
    else forecasters.get(thing.component)?.(plan.wanted, columnsOf(thing) as never, 0 as Row, world);
  }
}

function columnsOf({ component, values }: Part): Record<string, unknown[]> {
  const fields = Object.entries(component.fields);
  return Object.fromEntries(fields.map(([name, { initial }]) => [name, [values[name] ?? initial]]));
}
