import { invalid } from './problems.ts';

/** Reads little-endian values one after another, and refuses to pass the end of its bytes. */
export class ByteReader {
  private readonly bytes: Uint8Array;
  private readonly view: DataView;
  /** What its message calls the file, such as `'the GIF'`. */
  private readonly title: string;
  private at = 0;

  constructor(bytes: Uint8Array, title: string) {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.title = title;
  }

  get left(): number {
    return this.bytes.length - this.at;
  }

  /** Passes over some bytes, and gives the place of the first. */
  skip(length: number): number {
    if (length < 0 || length > this.left) invalid(`${this.title} ends too soon. Is the file truncated?`);
    return (this.at += length) - length;
  }

  take(length = this.left): Uint8Array {
    return this.bytes.subarray(this.skip(length), this.at);
  }

  /** A reader of the next bytes alone. */
  part(length: number): ByteReader {
    return new ByteReader(this.take(length), this.title);
  }

  u8(): number {
    return this.view.getUint8(this.skip(1));
  }

  i8(): number {
    return this.view.getInt8(this.skip(1));
  }

  u16(): number {
    return this.view.getUint16(this.skip(2), true);
  }

  i16(): number {
    return this.view.getInt16(this.skip(2), true);
  }

  u32(): number {
    return this.view.getUint32(this.skip(4), true);
  }

  i32(): number {
    return this.view.getInt32(this.skip(4), true);
  }

  f32(): number {
    return this.view.getFloat32(this.skip(4), true);
  }

  f64(): number {
    return this.view.getFloat64(this.skip(8), true);
  }
}
