import { crc32, deflateSync } from 'node:zlib';
import { PNG } from 'pngjs';
import { withoutPngAlpha } from '../../src/formats/png-alpha.ts';

const opaque = (bytes) => [...PNG.sync.read(Buffer.from(withoutPngAlpha(bytes))).data];

test.each([0, 1, 2, 3, 4])('a PNG loses its alpha and keeps its colours under filter %d', (filterType) => {
  const data = Buffer.from(Array.from({ length: 5 * 3 * 4 }, (_, i) => (i % 8 === 3 ? 0 : (i * i * 7) % 256)));
  const bytes = PNG.sync.write({ width: 5, height: 3, data }, { filterType });
  expect(opaque(bytes)).toEqual([...data].map((value, i) => (i % 4 === 3 ? 255 : value)));
});

describe('written by hand,', () => {
  const word = (value) => Buffer.from(Uint32Array.of(value).buffer).reverse();
  const chunk = (type, data) => {
    const body = Buffer.concat([Buffer.from(type), Buffer.from(data)]);
    return Buffer.concat([word(data.length), body, word(crc32(body))]);
  };
  const file = ([depth, colorType, interlace], rows, ...others) =>
    Buffer.concat([
      Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
      chunk('IHDR', [0, 0, 0, 2, 0, 0, 0, 2, depth, colorType, 0, 0, interlace]),
      ...[...others, chunk('IDAT', deflateSync(Buffer.from(rows))), chunk('IEND', [])],
    ]);
  const greys = (...values) => values.flatMap((value) => [value, value, value, 255]);

  test('an interlaced one of 16-bit greys does', () => {
    const texel = (grey) => [grey, grey, 0, 0];
    // Of the seven passes, only the first, the sixth and the last have texels in 2 x 2.
    const rows = [0, ...texel(10), 0, ...texel(20), 0, ...texel(30), ...texel(40)];
    expect(opaque(file([16, 4, 1], rows))).toEqual(greys(10, 20, 30, 40));
  });

  test('one with a palette does', () => {
    const bytes = file([8, 3, 0], [0, 0, 1, 0, 1, 0], chunk('PLTE', [5, 5, 5, 9, 9, 9]), chunk('tRNS', [0]));
    expect(opaque(bytes)).toEqual(greys(5, 9, 9, 5));
  });
});
