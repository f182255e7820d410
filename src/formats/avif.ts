// AVIF keeps an image's size among the properties of its primary item, as ISO/IEC 23008-12 lays out.
import type { ImageHeader } from './image.ts';
import { findBoxes, listBoxes } from './iso-boxes.ts';
import { invalid } from './problems.ts';

const damaged = (problem: string): never => invalid(`the AVIF image is damaged: ${problem}.`);
const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
/** The version and flags with which some boxes start. */
const VERSION_SIZE = 4;

export function readAvifHeader(bytes: Uint8Array): ImageHeader {
  try {
    const properties = primaryProperties(only(bytes, 'meta').subarray(VERSION_SIZE));
    const size = viewOf(properties.get('ispe') ?? damaged('it does not give its size'));
    const [width, height] = [size.getUint32(4), size.getUint32(8)];
    // Browsers turn it upright as they decode it.
    const isSideways = (properties.get('irot')?.[0] ?? 0) & 1;
    return isSideways ? { format: 'avif', width: height, height: width } : { format: 'avif', width, height };
  } catch (error) {
    if (Object(error).name === 'RangeError') damaged('one of its headers is cut short');
    throw error;
  }
}

function only(parent: Uint8Array, ...path: [string, ...string[]]): Uint8Array {
  return findBoxes(parent, damaged, ...path)[0] ?? damaged(`it has no "${path.at(-1)}" box`);
}

/** Its alpha, its thumbnail and its tiles are items too, with sizes of their own. */
function primaryProperties(meta: Uint8Array): Map<string, Uint8Array> {
  const idAt = (box: DataView, at: number): number => (box.getUint8(0) > 0 ? box.getUint32(at) : box.getUint16(at));
  const primary = idAt(viewOf(only(meta, 'pitm')), VERSION_SIZE);
  const all = listBoxes(only(meta, 'iprp', 'ipco'), damaged);
  const found = new Map<string, Uint8Array>();
  for (const links of findBoxes(meta, damaged, 'iprp', 'ipma').map(viewOf)) {
    const hasWideIndices = links.getUint32(0) & 1;
    for (let items = links.getUint32(VERSION_SIZE), at = VERSION_SIZE + 4; items > 0; items--) {
      const item = idAt(links, at);
      at += links.getUint8(0) > 0 ? 4 : 2;
      for (let count = links.getUint8(at++); count > 0; count--, at += hasWideIndices ? 2 : 1) {
        // The top bit says whether the property is essential, and indices start at 1.
        const property = all[(hasWideIndices ? links.getUint16(at) & 0x7fff : links.getUint8(at) & 0x7f) - 1];
        if (item === primary && property) found.set(...property);
      }
    }
  }
  return found;
}
