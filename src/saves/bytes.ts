/** Whole numbers as seven bits a byte, so that small ones are short. Arithmetic, since shifts stop at 32 bits. */
export class ByteWriter {
  readonly bytes: number[] = [];

  count(value: number): void {
    for (; value >= 128; value = Math.floor(value / 128)) this.bytes.push(128 + (value % 128));
    this.bytes.push(value);
  }

  signed(value: number): void {
    this.count(value < 0 ? -2 * value - 1 : 2 * value);
  }
}

export class ByteReader {
  private readonly bytes: Uint8Array;
  private at = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  count(): number {
    let value = 0;
    for (let scale = 1; this.at < this.bytes.length && scale < 2 ** 53; scale *= 128) {
      const byte = this.bytes[this.at++];
      value += (byte % 128) * scale;
      if (byte < 128) return value;
    }
    throw new Error('a number is cut short');
  }

  signed(): number {
    const value = this.count();
    return value % 2 === 1 ? -(value + 1) / 2 : value / 2;
  }

  /** Bytes that their length goes before. */
  block(): Uint8Array {
    const length = this.count();
    if (this.at + length > this.bytes.length) throw new Error('a block is cut short');
    return this.bytes.subarray(this.at, (this.at += length));
  }
}

/** What `ByteReader.block` reads, one after another. */
export function joinBlocks(blocks: readonly ArrayLike<number>[]): Uint8Array {
  const pieces = blocks.flatMap((block) => {
    const length = new ByteWriter();
    length.count(block.length);
    return [length.bytes, block];
  });
  const joined = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const piece of pieces) {
    joined.set(piece, at);
    at += piece.length;
  }
  return joined;
}
