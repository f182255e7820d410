/**
 * Any values as JSON, with their sharing and cycles. Each object is a node, and `[n]` refers to node n. `null` stands
 * for `undefined`, which is commoner, and `{ is }` for what else JSON lacks.
 */
export interface Graph {
  /** A class's stored name, or '' for a plain object, and then the names of its fields. */
  readonly layouts: string[][];
  /** A kind's name or a layout's index, and then the contents. */
  readonly nodes: [head: string | number, ...contents: Encoded[]][];
}

export type Encoded = null | boolean | number | string | [node: number] | { readonly is: string };

/** Something that is stored as the arguments that make or find it. They must not lead back to it. */
export interface Kind {
  readonly name: string;
  /** Gives nothing for a value of another kind. */
  save(value: object): readonly unknown[] | undefined;
  /** Gives nothing for what a migration has removed. Sets and the keys of maps then go without it. */
  load(...contents: never[]): unknown;
  /** Whether arrays go without it too, as a chain of filters must. */
  readonly leavesNoGap?: boolean;
}

/** Classes that are stored field by field. Each makes a blank instance, so a field added since takes its default. */
export type Blanks = Readonly<Record<string, () => object>>;

const TYPED_ARRAYS = [
  Float64Array,
  Float32Array,
  Int32Array,
  Uint32Array,
  Int16Array,
  Uint16Array,
  Int8Array,
  Uint8Array,
  Uint8ClampedArray,
];

/** By tag and not `instanceof`, since values cross realms in jest. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

export function isPlain(value: unknown): value is Record<string, unknown> {
  return tagOf(value) === 'Object' && !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype);
}

export function isCollection(value: unknown): value is Iterable<unknown> {
  return /^(Map|Set|\w*Array)$/.test(tagOf(value));
}

export function isContainer(value: unknown): boolean {
  return isPlain(value) || isCollection(value);
}

/** Sets a field of any name, `__proto__` too. */
export function define(owner: object, name: string, value: unknown): void {
  if (name !== '__proto__') (owner as Record<string, unknown>)[name] = value;
  else Object.defineProperty(owner, name, { value, writable: true, enumerable: true, configurable: true });
}

export class Encoder {
  readonly graph: Graph = { layouts: [], nodes: [] };
  private readonly kinds: readonly Kind[];
  private readonly classNames: Map<unknown, string>;
  private readonly refuse: (value: unknown, where: string) => void;
  private readonly known = new Map<unknown, Encoded>();
  private readonly layoutIndices = new Map<string, number>();

  /** What cannot be stored goes to `refuse`, and comes back as `undefined`. */
  constructor(kinds: readonly Kind[], blanks: Blanks, refuse: Encoder['refuse']) {
    this.kinds = kinds;
    this.classNames = new Map(Object.entries(blanks).map(([name, make]) => [Object.getPrototypeOf(make()), name]));
    this.refuse = refuse;
  }

  /** Nothing recurses, since a pile's contacts chain all its bodies together. */
  encode(root: unknown, where: () => string): Encoded {
    const waiting: { node: Encoded[]; contents: readonly unknown[] }[] = [];
    const refer = (value: unknown): Encoded => {
      if (value === undefined) return null;
      if (typeof value === 'string' || typeof value === 'boolean') return value;
      if (typeof value === 'number' && Number.isFinite(value)) return Object.is(value, -0) ? { is: '-0' } : value;
      if (typeof value === 'number' || value === null) return { is: String(value) };
      if (typeof value === 'bigint') return { is: `${value}n` };
      const known = this.known.get(value);
      if (known) return known;
      const opened = typeof value === 'symbol' ? undefined : this.open(value as object);
      if (!opened) {
        this.refuse(value, where());
        return null;
      }
      const node: Graph['nodes'][number] = [opened.head];
      const reference: Encoded = [this.graph.nodes.push(node) - 1];
      this.known.set(value, reference);
      waiting.push({ node, contents: opened.contents });
      return reference;
    };
    const encoded = refer(root);
    for (const { node, contents } of waiting) for (const item of contents) node.push(refer(item));
    return encoded;
  }

  private open(value: object): { head: string | number; contents: readonly unknown[] } | undefined {
    const className = this.classNames.get(Object.getPrototypeOf(value));
    if (className) return this.openFields(className, value);
    if (Array.isArray(value)) return { head: 'Array', contents: value };
    for (const kind of this.kinds) {
      const contents = kind.save(value);
      if (contents) return { head: kind.name, contents };
    }
    const head = tagOf(value);
    if (head === 'Map') return { head, contents: [...(value as Map<unknown, unknown>)].flat() };
    if (head === 'Set' || TYPED_ARRAYS.some(({ name }) => name === head))
      return { head, contents: [...(value as Iterable<unknown>)] };
    return isPlain(value) ? this.openFields('', value) : undefined;
  }

  private openFields(className: string, value: object): { head: number; contents: unknown[] } {
    const layout = [className, ...Object.keys(value)];
    const key = layout.join('\0');
    if (!this.layoutIndices.has(key)) this.layoutIndices.set(key, this.graph.layouts.push(layout) - 1);
    return { head: this.layoutIndices.get(key) as number, contents: Object.values(value) };
  }
}

/** Reads what was encoded with a graph. Its methods look into a node, or change it, before it has been read. */
export interface Reader {
  (value: Encoded): unknown;
  /** The fields of a plain object. */
  fieldsOf(value: Encoded): Record<string, Encoded> | undefined;
  /** The items of a list, the keys and values of a map in turn, or the arguments of a kind. */
  contentsOf(value: Encoded): Encoded[];
  /** Gives a list or a map other contents. */
  setContents(value: Encoded, contents: Encoded[]): void;
  /** Has a node read as `object`, which the caller fills. If it already reads as another, gives that. */
  standIn(value: Encoded, object: object): object;
}

/** Only the nodes that a read leads to are built, so what nothing uses any more cannot fail. */
export function decode({ layouts, nodes: saved }: Graph, kinds: readonly Kind[], blanks: Blanks): Reader {
  const nodes = [...saved];
  const values = new Array<unknown>(nodes.length);
  const [isMade, isFilled, isWhole] = [0, 1, 2].map(() => new Uint8Array(nodes.length));
  const unfilled: number[] = [];
  const kindOf = (index: number): Kind | undefined => kinds.find(({ name }) => name === nodes[index][0]);

  const refer = (value: Encoded): unknown => {
    if (typeof value !== 'object' || value === null) return value ?? undefined;
    if (Array.isArray(value)) return isMade[value[0]] ? values[value[0]] : make(value[0]);
    if (value.is === 'null') return null;
    return value.is.endsWith('n') ? BigInt(value.is.slice(0, -1)) : Number(value.is);
  };
  const make = (index: number): unknown => {
    isMade[index] = 1;
    const empty = emptyFor(nodes[index], layouts, blanks);
    if (empty) {
      unfilled.push(index);
      return (values[index] = empty);
    }
    isFilled[index] = 1;
    const [head, ...contents] = nodes[index];
    const kind = kindOf(index);
    if (!kind) throw new Error(`it holds an unknown kind of value, "${head}".`);
    contents.forEach(complete);
    return (values[index] = kind.load(...(contents.map(refer) as never[])));
  };
  /** A kind needs its arguments whole, and not just their empty containers. */
  const complete = (value: Encoded): void => {
    if (!Array.isArray(value) || isWhole[value[0]]) return;
    isWhole[value[0]] = 1;
    refer(value);
    nodes[value[0]].forEach(complete);
    fill(value[0]);
  };
  const fill = (index: number): void => {
    if (isFilled[index]) return;
    isFilled[index] = 1;
    const target = values[index];
    const [head, ...encoded] = nodes[index];
    const contents = encoded.map(refer);
    const isGone = (i: number): boolean => contents[i] === undefined && Array.isArray(encoded[i]);
    if (typeof head === 'number') contents.forEach((item, i) => define(target as object, layouts[head][i + 1], item));
    else if (target instanceof Map) {
      for (let i = 0; i < contents.length; i += 2) if (!isGone(i)) target.set(contents[i], contents[i + 1]);
    } else if (target instanceof Set) contents.forEach((item, i) => isGone(i) || target.add(item));
    else
      contents
        .filter((_, i) => !(isGone(i) && kindOf((encoded[i] as [number])[0])?.leavesNoGap))
        .forEach((item, i) => ((target as unknown[])[i] = item));
  };

  const read = (value: Encoded): unknown => {
    const result = refer(value);
    // Nothing recurses here, since a pile's contacts chain all its bodies together.
    while (unfilled.length > 0) fill(unfilled.pop() as number);
    return result;
  };
  return Object.assign(read, {
    fieldsOf(value: Encoded) {
      const [head, ...contents] = Array.isArray(value) ? nodes[value[0]] : [];
      if (typeof head !== 'number' || layouts[head][0] !== '') return undefined;
      return Object.fromEntries(contents.map((item, i) => [layouts[head][i + 1], item]));
    },
    contentsOf: (value: Encoded) => (Array.isArray(value) ? (nodes[value[0]].slice(1) as Encoded[]) : []),
    setContents(value: Encoded, contents: Encoded[]) {
      if (Array.isArray(value)) nodes[value[0]] = [nodes[value[0]][0], ...contents];
    },
    standIn(value: Encoded, object: object) {
      const [index] = value as [number];
      if (!isMade[index]) values[index] = object;
      isMade[index] = isFilled[index] = isWhole[index] = 1;
      return values[index] as object;
    },
  });
}

function emptyFor(node: Graph['nodes'][number], layouts: Graph['layouts'], blanks: Blanks): object | undefined {
  const [head] = node;
  if (typeof head === 'number') return layouts[head][0] === '' ? {} : blanks[layouts[head][0]]();
  if (head === 'Array') return [];
  if (head === 'Map' || head === 'Set') return head === 'Map' ? new Map() : new Set();
  const TypedArray = TYPED_ARRAYS.find(({ name }) => name === head);
  return TypedArray && new TypedArray(node.length - 1);
}
