import type { AnyComponent } from '../../../src/ecs/component.ts';
import type { Entity } from '../../../src/ecs/entity.ts';
import type { World } from '../../../src/ecs/world.ts';
import { clamp, lerp } from '../../../src/math/geometry.ts';
import { isNumeric } from '../../../src/tween/numeric.ts';
import type { Access, Fields, Subject } from '../tween.ts';

interface TweenCourse extends Subject {
  readonly from?: Fields;
  readonly to?: Fields;
  readonly wasAutomatic?: readonly string[];
}

/** Stands for 0 where that has another meaning. It is far too small to see. */
const HAIR = 1e-6;
/** How often the way to a limit is halved in search of it. */
const HALVINGS = 32;

/** The values that a tween starts from, and which of them are automatic. */
export function startingPoint(world: World, tween: TweenCourse, access: Access): [Fields, string[] | undefined] {
  const { schema, values } = access;
  const names = Object.keys(tween.to ?? {});
  const automatic = names.filter((name) => isAutomatic(schema, name, values[name]));
  const from = Object.fromEntries(names.map((name) => [name, shown(world, tween, access, name, values[name])]));
  return [from, automatic.length > 0 ? automatic : undefined];
}

/** What a tween sets at some share of its way. The subject is sure to accept it. */
export function valuesAt(world: World, tween: TweenCourse, access: Access, share: number, isDone: boolean): Fields {
  const { schema, values } = access;
  const { from = {}, to = {}, wasAutomatic } = tween;
  const names = Object.keys(to);
  const each = (value: (name: string) => unknown): Fields =>
    Object.fromEntries(names.map((name) => [name, value(name)]));
  const at = (part: number): Fields =>
    each((name) => {
      if (isDone && part === 0 && wasAutomatic?.includes(name)) return schema.fields[name].initial;
      const shrinks = to[name] === 0 && schema.options.shrinkable?.includes(name);
      if (isDone && part === 1 && !shrinks) return to[name];
      const end = shrinks ? 0 : shown(world, tween, access, name, to[name]);
      return limited(schema, name, between(from[name], end ?? from[name], part));
    });
  const accepts = (changes: Fields): boolean => isAccepted(world, tween.target, schema, changes);

  const wanted = at(share);
  if (accepts(wanted)) return wanted;
  const present = each((name) => shown(world, tween, access, name, values[name]));
  let reached = [at(clamp(share, 0, 1)), present].find(accepts);
  if (!reached) return {};
  // A custom field or a rule across fields says only yes or no, so each number goes as far as it is let.
  for (const name of names) {
    const others: Fields = reached;
    const allows = (value: unknown): boolean => accepts({ ...others, [name]: limited(schema, name, value) });
    reached = { ...others, [name]: limited(schema, name, furthest(others[name], wanted[name], allows)) };
  }
  return accepts(reached) ? reached : {};
}

function isAutomatic({ fields, options }: AnyComponent, name: string, value: unknown): boolean {
  return options.automatic?.[name] !== undefined && value === fields[name].initial;
}

/** A field's value, or what is shown for it if that is automatic. */
function shown(world: World, { target }: Subject, { schema, values }: Access, name: string, value: unknown): unknown {
  if (!isAutomatic(schema, name, value)) return value;
  const input = schema.options.automatic?.[name]?.(values as never, world, target as Entity);
  return input === undefined || schema.fields[name].kind === 'number' ? input : schema.fields[name].parse(input);
}

/** Where there is nothing to start from, it gives the end. */
function between(from: unknown, to: unknown, share: number): unknown {
  if (share === 1 || typeof from !== typeof to || !isNumeric(from)) return to;
  if (typeof to === 'number') return lerp(from as number, to, share);
  const isColor = ['r', 'g', 'b', 'a'].every((channel) => channel in (to as object));
  const parts = Object.entries(to as object).map(([key, end]) => {
    const start = Object(from)[key] ?? end;
    const part = between(start, end, share);
    // A light's channels may lie outside 0 to 1, but an overshoot alone does not take them there.
    return [key, isColor ? clamp(part as number, Math.min(0, start, end), Math.max(1, start, end)) : part];
  });
  return Array.isArray(to) ? parts.map(([, part]) => part) : Object.fromEntries(parts);
}

/** Keeps a number within its field's range, and off a 0 that means something else. */
function limited(schema: AnyComponent, name: string, value: unknown): unknown {
  if (typeof value !== 'number') return value;
  const { above = -Infinity, min = -Infinity, max = Infinity, integer } = schema.fields[name].range ?? {};
  const within = integer
    ? clamp(Math.round(value), Math.max(Math.ceil(min), Math.floor(above) + 1), Math.floor(max))
    : clamp(value, value > above ? min : Math.max(min, above + 1e-9), max);
  if (within !== 0 || !(isAutomatic(schema, name, 0) || schema.options.shrinkable?.includes(name))) return within;
  return (integer ? 1 : HAIR) * (max > 0 ? 1 : -1);
}

function isAccepted(
  world: World,
  target: Entity | undefined,
  { fields, options }: AnyComponent,
  changes: Fields,
): boolean {
  try {
    const values: Record<string, unknown> = {};
    for (const name in changes) {
      if (changes[name] === undefined && fields[name].optional) values[name] = undefined;
      else if ((values[name] = fields[name].parse(changes[name])) === undefined) return false;
    }
    options.validate?.(world, target, values as never);
    return true;
  } catch {
    // Throwing is how a component refuses.
    return false;
  }
}

/** Moves an allowed value toward a wanted one, a number at a time, for as long as it stays allowed. */
function furthest(allowed: unknown, wanted: unknown, allows: (value: unknown) => boolean): unknown {
  if (allows(wanted)) return wanted;
  if (!isNumeric(allowed) || typeof allowed !== typeof wanted) return allowed;
  if (typeof allowed === 'object') {
    return Object.keys(allowed as object).reduce((whole: object, key) => {
      const withPart = (part: unknown): object => Object.assign(Array.isArray(whole) ? [] : {}, whole, { [key]: part });
      const [part, goal] = [whole, Object(wanted)].map((one) => Reflect.get(one, key));
      return goal === undefined ? whole : withPart(furthest(part, goal, (value) => allows(withPart(value))));
    }, allowed as object);
  }
  let [good, bad] = [allowed as number, wanted as number];
  for (let i = 0; i < HALVINGS; i++) {
    const middle = (good + bad) / 2;
    if (allows(middle)) good = middle;
    else bad = middle;
  }
  // Limits are mostly round numbers.
  const round = Math.round(good * 1e4) / 1e4 + 0;
  return allows(round) ? round : good;
}
