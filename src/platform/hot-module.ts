// Runs in pages of the dev server only, called by the code that cli/hot/instrument.ts adds to a game's modules.
import type { Unit } from '../asset/module-unit.ts';

type Getters = Readonly<Record<string, () => unknown>>;
type DefinitionOptions = Record<string, unknown>;

interface SystemLike {
  readonly name: string;
  run(...args: unknown[]): void;
}

interface ShaderFactoryLike {
  readonly definition: { readonly glsl: string; readonly vertexGlsl?: string; readonly prepare?: unknown };
  replace(glsl: string): void;
}

type Swappable = SystemLike | ShaderFactoryLike;

/** What one evaluation of a module leaves for the next. */
interface Evaluation {
  readonly units: readonly Unit[];
  readonly imports: Getters;
  /** By unit: its present value. */
  readonly values: Map<string, () => unknown>;
  /** By swappable unit: what it was last defined from, and the object that the game holds. */
  readonly definitions: Map<string, { readonly options: DefinitionOptions; readonly kept: Swappable }>;
}

/** The part of Vite's `import.meta.hot` that is needed. */
export interface HotContext {
  readonly data: { gloam?: Evaluation };
  invalidate(reason: string): void;
}

/** A system that throws stops the game's loop, which no swap could start again. */
let hasStopped = false;
globalThis.addEventListener?.('error', ({ error }) => void (hasStopped ||= error?.code === 'system-failed'));

/**
 * One evaluation of a module. After an edit, only what the edit reaches is evaluated: all else keeps its value, so
 * components keep their identity and the game is not made twice. Systems and shaders take their new code in place.
 */
export class HotModule {
  private readonly hot: HotContext;
  private readonly last: Evaluation | undefined;
  private readonly current: Evaluation;
  private readonly changed = new Set<Unit>();
  private readonly swaps: (() => void)[] = [];
  private needsReload = false;

  constructor(hot: HotContext, units: readonly Unit[], imports: Getters) {
    this.hot = hot;
    this.last = hot.data.gloam;
    this.current = { units, imports, values: new Map(), definitions: new Map() };
    if (!this.last) return;
    this.findChanges(this.last);
    if (hasStopped || !this.canSwap(this.last)) this.reload();
  }

  /** Whether a unit is to be evaluated. Systems always are, so that they all see the same variables. */
  runs(index: number): boolean {
    const unit = this.current.units[index];
    return !this.last || (!this.needsReload && (unit.kind === 'swappable' || this.changed.has(unit)));
  }

  /** Notes what a unit has been evaluated to. */
  set(index: number, value: unknown): unknown {
    const { key, kind } = this.current.units[index];
    const held = kind === 'swappable' && this.last?.definitions.has(key) ? this.last.values.get(key)?.() : value;
    this.track(index, () => held);
    return held;
  }

  /** The value of a unit that is not evaluated again. A new one has none, and the page is about to reload. */
  get(index: number): unknown {
    return this.set(index, this.last?.values.get(this.current.units[index].key)?.());
  }

  /** Lets the next evaluation start from the value that a variable has by then. */
  track(index: number, read: () => unknown): void {
    this.current.values.set(this.current.units[index].key, read);
  }

  /** Stands in for a call of `defineSystem`, `defineMaterial` or `defineFilter`, and gives what the first call made. */
  define(index: number, define: (options: DefinitionOptions) => Swappable, options: DefinitionOptions): Swappable {
    const { key } = this.current.units[index];
    const made = define(options);
    const previous = this.last?.definitions.get(key);
    const kept = previous?.kept ?? made;
    this.current.definitions.set(key, { options: { ...options }, kept });
    if (!previous) return made;
    const code = { glsl: '', vertexGlsl: '' };
    if (isSameData({ ...previous.options, ...code }, { ...options, ...code }))
      this.swaps.push(() => swapCode(kept, made));
    else this.reload();
    return kept;
  }

  /** Runs at the module's end, so that an edit that throws on the way changes nothing. */
  finish(): void {
    if (this.needsReload) return;
    for (const swap of this.swaps) swap();
    this.hot.data.gloam = this.current;
    if (this.hasNewExports()) this.hot.invalidate('an export that is not a system or a shader has changed');
  }

  private reload(): void {
    this.needsReload = true;
    location.reload();
  }

  private findChanges(last: Evaluation): void {
    const { units, imports } = this.current;
    const hashes = new Map(last.units.map(({ key, hash }) => [key, hash]));
    const names = new Set(Object.keys(imports).filter((name) => !isSameImport(last.imports[name], imports[name])));
    for (let size = -1; size !== this.changed.size;) {
      size = this.changed.size;
      for (const unit of units) {
        if (hashes.get(unit.key) === unit.hash && !unit.uses.some((name) => names.has(name))) continue;
        this.changed.add(unit);
        if (unit.kind !== 'swappable' || !last.definitions.has(unit.key))
          for (const name of unit.declares) names.add(name);
      }
    }
  }

  private canSwap(last: Evaluation): boolean {
    const { units } = this.current;
    const [keys, lastKeys] = [units, last.units].map((list) => new Set(list.map(({ key }) => key)));
    // What is kept from the last evaluation would go on using that one's copy of a variable.
    const isSplit = ({ isMutable, isExported, declares }: Unit): boolean =>
      isMutable &&
      (isExported ||
        units.some(({ kind, uses }) => kind !== 'swappable' && uses.some((name) => declares.includes(name))));
    const isReached = ({ declares }: Unit): boolean =>
      units.some(
        (unit) =>
          (unit.kind === 'swappable' || this.changed.has(unit)) && unit.uses.some((name) => declares.includes(name)),
      );
    return (
      [...this.changed].every(({ kind, key }) => kind !== 'effect' && (kind !== 'definition' || !lastKeys.has(key))) &&
      last.units.every(({ kind, key }) => kind !== 'effect' || keys.has(key)) &&
      !units.some((unit) => isSplit(unit) && isReached(unit))
    );
  }

  private hasNewExports(): boolean {
    const { last, current } = this;
    const before = last?.units.filter(({ isExported }) => isExported) ?? [];
    return before.some(({ key }) => {
      const unit = current.units.find((other) => other.key === key);
      return !unit?.isExported || !Object.is(last?.values.get(key)?.(), current.values.get(key)?.());
    });
  }
}

/** An import that is new, or cannot be read yet because of a cycle, counts as changed. */
function isSameImport(before: () => unknown, now: () => unknown): boolean {
  try {
    return Object.is(before(), now());
  } catch {
    return false;
  }
}

function swapCode(kept: Swappable, made: Swappable): void {
  if ('run' in kept) kept.run = pausedOnError(made as SystemLike);
  else {
    const { glsl, vertexGlsl, prepare } = (made as ShaderFactoryLike).definition;
    const isSame = glsl === kept.definition.glsl && vertexGlsl === kept.definition.vertexGlsl;
    Object.assign(kept.definition, vertexGlsl === undefined ? { prepare } : { vertexGlsl });
    if (!isSame) kept.replace(glsl);
  }
}

/** A slip in an edit must not stop the game, or its state would be lost with the reload that follows. */
function pausedOnError(system: SystemLike): (...args: unknown[]) => void {
  let isPaused = false;
  return (...args) => {
    try {
      if (!isPaused) system.run(...args);
    } catch (error) {
      isPaused = true;
      console.error(`Gloam: system "${system.name}" threw, and is paused until its file is saved again.`, error);
    }
  };
}

/** Functions are not compared: a system's is what is swapped, and a field's follow from its data. */
function isSameData(a: unknown, b: unknown): boolean {
  if (Object.is(a, b) || (typeof a === 'function' && typeof b === 'function')) return true;
  if (![a, b].every((value) => Array.isArray(value) || value?.constructor === Object)) return false;
  return Object.keys({ ...Object(a), ...Object(b) }).every((key) => isSameData(Object(a)[key], Object(b)[key]));
}
