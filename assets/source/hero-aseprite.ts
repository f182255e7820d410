// The hero as an Aseprite file, with a tag for each animation and a shadow on a layer of its own.
import { deflateSync } from 'node:zlib';
import { heroAnimations } from './hero.ts';
import { Picture } from './picture.ts';

const words = (...values: number[]): Buffer => Buffer.from(Uint16Array.from(values).buffer);
const text = (name: string): Buffer => Buffer.concat([words(name.length), Buffer.from(name)]);

/** A file, a frame and a chunk all start with their size. */
function sized(...parts: Buffer[]): Buffer {
  const whole = Buffer.concat([Buffer.alloc(4), ...parts]);
  whole.writeUInt32LE(whole.length);
  return whole;
}

const layer = (name: string, opacity: number): Buffer => sized(words(0x2004, 1, 0, 0, 0, 0, 0, opacity, 0), text(name));

function cel(layerIndex: number, y: number, content: Picture | 'as in the first frame'): Buffer {
  const isLinked = typeof content === 'string';
  const head = [words(0x2005, layerIndex, 0, y), Buffer.of(255), words(isLinked ? 1 : 2, 0), Buffer.alloc(5)];
  if (isLinked) return sized(...head, words(0));
  return sized(...head, words(content.width, content.height), deflateSync(content.images.color.data));
}

export function heroAseprite(): Buffer {
  const animations = Object.entries<Picture[]>(heroAnimations());
  const pictures = animations.flatMap(([, own]) => own);
  const [{ width, height }] = pictures;
  const shadow = Picture.paint(width, 4, (x, y) =>
    Math.hypot((x + 0.5) / width - 0.5, (y + 0.5) / 4 - 0.5) < 0.5 ? { color: [0, 0, 0] } : undefined,
  );
  let next = 0;
  const tags = animations.map(([name, { length }]) =>
    Buffer.concat([words(next, (next += length) - 1), Buffer.alloc(13), text(name)]),
  );
  const setUp = [layer('shadow', 128), layer('body', 255), sized(words(0x2018, tags.length, 0, 0, 0, 0), ...tags)];
  const frames = pictures.map((picture, index) => {
    const cels = [cel(0, height - 2, index === 0 ? shadow : 'as in the first frame'), cel(1, 0, picture)];
    const chunks = index === 0 ? [...setUp, ...cels] : cels;
    return sized(words(0xf1fa, chunks.length, 90, 0, 0, 0), ...chunks);
  });
  return sized(words(0xa5e0, frames.length, width, height + 2, 32, 1, 0, 100), Buffer.alloc(108), ...frames);
}
