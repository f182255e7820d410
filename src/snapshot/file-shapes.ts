import * as v from 'valibot';
import { ROW_LIMIT, rowOf, type Entity } from '../ecs/entity.ts';

/** What each stored format's content must look like. A checksum proves only that a file is as somebody wrote it. */

const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const texts = v.array(v.string());

/** Graphs and columns are long, so their values are checked by plain loops. */
function isEncoded(value: unknown, nodeCount = Infinity): boolean {
  if (typeof value !== 'object' || value === null) return value !== undefined;
  if (Array.isArray(value))
    return value.length === 1 && Number.isInteger(value[0]) && value[0] >= 0 && value[0] < nodeCount;
  return 'is' in value && typeof value.is === 'string';
}

const encoded = v.custom((value) => isEncoded(value));
const column = v.custom<unknown[]>((values) => Array.isArray(values) && values.every((value) => isEncoded(value)));

const graph = v.pipe(
  v.object({ layouts: v.array(v.pipe(texts, v.nonEmpty())), nodes: v.custom<unknown[]>(Array.isArray) }),
  v.check(({ layouts, nodes }) =>
    nodes.every(
      (node) =>
        Array.isArray(node) &&
        (typeof node[0] === 'string' || (typeof node[0] === 'number' && layouts[node[0]]?.length === node.length)) &&
        node.every((value) => isEncoded(value, nodes.length)),
    ),
  ),
);

const group = v.pipe(
  v.object({ entities: v.array(count), components: v.array(v.tuple([v.string(), v.record(v.string(), column)])) }),
  v.check(({ entities, components }) =>
    components.every(([, columns]) =>
      Object.values(columns).every(({ length }) => length === 1 || length === entities.length),
    ),
  ),
);

const entities = v.pipe(
  v.object({ generations: v.array(count), freeRows: v.array(count), children: v.array(count), groups: v.array(group) }),
  // Each row is either free or holds one entity of its present generation.
  v.check(({ generations, freeRows, children, groups }) => {
    const living = groups.flatMap((one) => one.entities as Entity[]);
    const livingRows = new Set<number>(living.map(rowOf));
    const rows = [...living.map(rowOf), ...freeRows];
    return (
      rows.length === generations.length - 1 &&
      new Set(rows).size === rows.length &&
      rows.every((row) => generations[row] > 0 && row > 0) &&
      living.every((entity) => generations[rowOf(entity)] === Math.floor(entity / ROW_LIMIT)) &&
      children.every((row) => livingRows.has(row))
    );
  }),
);

const resources = v.array(v.tuple([v.string(), encoded, texts]));
const sections = v.record(v.string(), encoded);
const snapshot = v.object({ revision: count, assets: texts, entities, resources, sections, graph });

const size = v.pipe(v.number(), v.minValue(0));
const input = v.variant('kind', [
  v.object({ kind: v.literal('control'), control: v.string(), value: v.number() }),
  v.object({ kind: v.literal('pointer'), id: v.number(), x: v.number(), y: v.number(), buttons: v.number() }),
  v.object({ kind: v.literal('cancel'), id: v.number() }),
  v.object({ kind: v.literal('wheel'), amount: v.number() }),
  v.object({ kind: v.literal('blur') }),
]);
const flag = v.optional(v.boolean());
const fromDevice = v.variant('kind', [
  v.object({ kind: v.literal('text'), text: v.string() }),
  v.object({
    kind: v.literal('edit'),
    text: v.string(),
    anchor: size,
    caret: size,
    composing: v.optional(v.tuple([size, size])),
  }),
  v.object({ kind: v.literal('motion'), x: v.number(), y: v.number() }),
  v.object({
    kind: v.literal('gamepad'),
    number: v.pipe(count, v.minValue(1)),
    name: v.string(),
    isConnected: v.boolean(),
  }),
  v.object({ kind: v.literal('labels'), labels: v.record(v.string(), v.string()) }),
  v.strictObject({
    kind: v.literal('status'),
    canFullscreen: flag,
    isFullscreen: flag,
    isPointerLocked: flag,
    isHidden: flag,
    prefersReducedMotion: flag,
  }),
]);
const deviceStart = v.object({ kind: v.literal('device'), inputs: v.array(fromDevice) });
const screen = v.tuple([size, size, size, v.boolean(), size, v.optional(v.tuple([size, size, size, size]))]);
const recording = v.object({
  simulation: v.optional(count),
  exact: v.boolean(),
  steps: v.array(v.union([size, v.picklist(['tick', 'scene']), screen, input, fromDevice, deviceStart])),
  hashes: v.array(v.record(v.string(), v.nullable(v.number()))),
});

const names = v.array(v.tuple([count, v.string()]));
const save = v.pipe(
  v.object({
    revision: count,
    markers: texts,
    components: v.optional(texts),
    members: names,
    outsiders: names,
    groups: v.array(group),
    poses: encoded,
    resources,
    graph,
  }),
  // Each member is in one group, and has a row to itself.
  v.check(({ members, groups }) => {
    const grouped = new Set(groups.flatMap((one) => one.entities));
    const rows = new Set(members.map(([entity]) => rowOf(entity as Entity)));
    return rows.size === members.length && grouped.size === rows.size && members.every(([one]) => grouped.has(one));
  }),
);

const settings = v.object({
  revision: count,
  gains: v.array(v.tuple([v.string(), size])),
  bindings: v.record(v.string(), v.union([texts, v.object({ negative: texts, positive: texts })])),
  resources,
  graph,
});

const slot = v.object({ name: v.string(), time: v.number(), text: v.string() });

const SHAPES = { snapshot, recording, save, settings, slot };

/** The path of the first part of some content that has the wrong shape. Fields that are not listed here are let be. */
export function findMisshapen(format: keyof typeof SHAPES, content: unknown): string | undefined {
  const { issues } = v.safeParse(SHAPES[format], content, { abortEarly: true });
  return issues && (v.getDotPath(issues[0]) ?? 'content');
}
