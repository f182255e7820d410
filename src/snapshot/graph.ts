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
  load(...contents: never[]): unknown;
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
function tagOf(value: unknown): string {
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

/** Builds every node of a graph, and gives a function that reads what was encoded with it. */
export function decode({ layouts, nodes }: Graph, kinds: readonly Kind[], blanks: Blanks): (value: Encoded) => unknown {
  const values = nodes.map(([head, ...contents]): unknown => {
    if (typeof head === 'number') return layouts[head][0] === '' ? {} : blanks[layouts[head][0]]();
    if (head === 'Array') return [];
    if (head === 'Map' || head === 'Set') return head === 'Map' ? new Map() : new Set();
    const TypedArray = TYPED_ARRAYS.find(({ name }) => name === head);
    return TypedArray && new TypedArray(contents.length);
  });
  const [isFilled, isWhole] = [new Uint8Array(nodes.length), new Uint8Array(nodes.length)];

  const read = (value: Encoded): unknown => {
    if (typeof value !== 'object' || value === null) return value ?? undefined;
    if (Array.isArray(value)) return values[value[0]] ?? fill(value[0]);
    if (value.is === 'null') return null;
    return value.is.endsWith('n') ? BigInt(value.is.slice(0, -1)) : Number(value.is);
  };
  const complete = (value: Encoded | Graph['nodes'][number][0]): void => {
    if (!Array.isArray(value) || isWhole[value[0]]) return;
    isWhole[value[0]] = 1;
    nodes[value[0]].forEach(complete);
    fill(value[0]);
  };
  const fill = (index: number): unknown => {
    const target = values[index];
    if (isFilled[index]) return target;
    isFilled[index] = 1;
    const [head, ...encoded] = nodes[index];
    if (target === undefined) encoded.forEach(complete);
    const contents = encoded.map(read);
    if (target === undefined)
      return (values[index] = (kinds.find(({ name }) => name === head) as Kind).load(...(contents as never[])));
    if (typeof head === 'number') contents.forEach((item, i) => define(target as object, layouts[head][i + 1], item));
    else if (target instanceof Map)
      for (let i = 0; i < contents.length; i += 2) target.set(contents[i], contents[i + 1]);
    else if (target instanceof Set) contents.forEach((item) => target.add(item));
    else contents.forEach((item, i) => ((target as unknown[])[i] = item));
    return target;
  };
  nodes.forEach((_, index) => fill(index));
  return read;
}
