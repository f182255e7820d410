import { GloamError } from '../errors.ts';
import { within } from '../formats/problems.ts';
import { checkData, checkShape, type DataOf, type DataShape, type TableFacts } from './data-shape.ts';

/** How many shapes a file remembers its result for. A shape that is written out in a system is new on every frame. */
const REMEMBERED_SHAPES = 16;

/** A file of the game's own: JSON, a table, text or raw bytes. */
export class DataAsset<Value = unknown> {
  /** The file that it came from. */
  readonly name: string;
  /** How it was read. */
  readonly form: 'json' | 'table' | 'text' | 'bytes';
  /** Its content, which is shared and must not be changed. A hot swap replaces it, so read it where it is used. */
  readonly value: Value;
  /** @internal */
  readonly table: TableFacts | undefined;
  private readonly results = new Map<DataShape, unknown>();

  /** @internal */
  constructor(name: string, form: DataAsset['form'], value: Value, table?: TableFacts) {
    this.name = name;
    this.form = form;
    this.value = value;
    this.table = table;
  }

  /**
   * Its content, checked against fields or a Standard Schema, with defaults filled in and a table's cells converted.
   * Asking again with the same shape costs nothing.
   */
  as<const Shape extends DataShape>(shape: Shape): DataOf<Shape> {
    const { results } = this;
    if (!results.has(shape)) {
      checkShape(shape);
      results.set(
        shape,
        within(this.name, () => checkData(this.value, shape, this.table)),
      );
      const [oldest] = results.keys();
      if (results.size > REMEMBERED_SHAPES) results.delete(oldest);
    }
    return results.get(shape) as DataOf<Shape>;
  }

  /** @internal A changed file must pass the checks that the game has made of the old one. */
  takeOverFrom(old: DataAsset): void {
    for (const shape of old.results.keys()) this.as(shape);
  }

  /** @internal */
  get gloamCopy(): unknown {
    return GloamError;
  }
}
