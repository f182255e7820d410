// Entities, components and systems
export {
  defineComponent,
  type AnyComponent,
  type Columns,
  type Component,
  type ComponentOptions,
  type Inputs,
  type Part,
  type Schema,
  type Values,
} from '../../src/ecs/component.ts';
export type { Column, Entity, ReadonlyColumn, Row } from '../../src/ecs/entity.ts';
export { defineEvent, type EventType } from '../../src/ecs/events.ts';
export { field, type Field, type NumberRange } from '../../src/ecs/field.ts';
export { definePlugin, type FrameHooks, type Plugin } from '../../src/ecs/plugin.ts';
export { includeDisabled, without, type Query, type QueryTerm } from '../../src/ecs/query.ts';
export { defineResource, type Resource } from '../../src/ecs/resource.ts';
export { defineSystem, type Phase, type System } from '../../src/ecs/system.ts';
export { TICK, type Time } from '../../src/ecs/time.ts';
export { Warning, type World } from '../../src/ecs/world.ts';
export type { Color, ColorInput } from '../../src/math/color.ts';
export type { Bounds, Vec2 } from '../../src/math/geometry.ts';
export type { Pose } from '../../src/math/pose.ts';
export { Random } from '../../src/math/random.ts';
