import type { AnyComponent, Columns, Component, Schema } from '../../src/ecs/component.ts';
import type { Row } from '../../src/ecs/entity.ts';
import { includeDisabled } from '../../src/ecs/query.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import type { World } from '../../src/ecs/world.ts';
import { createImage } from '../../src/image/frame.ts';
import { Forecast } from '../../src/material/forecast.ts';
import { FrameDrawing } from '../draw/screen.ts';

/** Adds what one row of a component's columns may draw. */
type Forecaster<S extends Schema> = (forecast: Forecast, columns: Columns<S>, row: Row, world: World) => void;

/** Only code is held here, so games still share no state. */
export const forecasters = /* @__PURE__ */ new Map<AnyComponent, Forecaster<never>>();

/** Stands for a picture that is not known yet. */
export const ANY_SURFACE = /* @__PURE__ */ (() => createImage(1, 1).surface)();

export const ShaderPlan = defineLocal('ShaderPlan', () => ({
  /** What the game has asked for, beyond what is in the world. */
  wanted: new Forecast(),
  /** Whether a mounted game should look over the world before it next draws. */
  isDue: true,
  /** Whether the world is a new one, for whose shaders a running game waits. */
  isLoading: true,
  /** Whether it is only a menu or the like, which any program that can draw it will do for. */
  makesDo: false,
}));

/** For a feature's manifest: says how to tell which shaders one of its components needs. */
export function foresee<S extends Schema>(component: Component<S>, forecaster: Forecaster<S>): void {
  forecasters.set(component as AnyComponent, forecaster as Forecaster<never>);
}

/** Call it when the world has been filled anew, as by a scene. */
export function expectNewShaders(world: World, makesDo = false): void {
  const plan = world.resource(ShaderPlan);
  Object.assign(plan, { makesDo: makesDo && (plan.makesDo || !plan.isDue), isDue: true, isLoading: true });
}

/** All that the world may draw: in view or not, and enabled or not. */
export function forecastOf(world: World): Forecast {
  const forecast = new Forecast();
  forecast.isSampled = world.resource(FrameDrawing).sampling?.isInUse ?? false;
  forecast.addAll(world.resource(ShaderPlan).wanted);
  for (const row of world.query(includeDisabled).rows) {
    for (const { definition, columns } of world.registry.storesOf(row))
      forecasters.get(definition)?.(forecast, columns as never, row, world);
  }
  return forecast;
}
