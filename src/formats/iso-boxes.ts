// ISO/IEC 14496-12, the container of MP4 and AVIF. A file is a tree of boxes, each with a size and a name of four letters.

export const nameAt = (bytes: Uint8Array, at: number): string => String.fromCharCode(...bytes.subarray(at, at + 4));

type Complaint = (problem: string) => never;

/** The names and contents of the boxes in another. It is a fault if the media, or the box `needed`, is cut short. */
export function listBoxes(parent: Uint8Array, damaged: Complaint, needed = ''): [name: string, content: Uint8Array][] {
  const view = new DataView(parent.buffer, parent.byteOffset, parent.length);
  const found: [string, Uint8Array][] = [];
  for (let at = 0; at + 8 <= parent.length;) {
    // A size of 1 is followed by the true one, and 0 means all the rest.
    const stated = view.getUint32(at);
    const [head, size] = stated === 1 ? [16, Number(view.getBigUint64(at + 8))] : [8, stated || parent.length - at];
    const name = nameAt(parent, at + 4);
    if (size < head || at + size > parent.length) {
      if (name === needed || name === 'mdat') damaged(`its "${name}" box is cut short`);
      // Taggers leave other bytes after the last box.
      break;
    }
    found.push([name, parent.subarray(at + head, at + size)]);
    at += size;
  }
  return found;
}

/** The contents of all boxes at a path of names. */
export function findBoxes(parent: Uint8Array, damaged: Complaint, name: string, ...inner: string[]): Uint8Array[] {
  const found = listBoxes(parent, damaged, name).flatMap(([own, content]) => (own === name ? [content] : []));
  return inner.length > 0 ? found.flatMap((box) => findBoxes(box, damaged, inner[0], ...inner.slice(1))) : found;
}
