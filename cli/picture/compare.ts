import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { PNG } from 'pngjs';
import type { PictureJob, PictureResult } from '../../app/testing/match-picture.ts';
import { GloamError, messageOf } from '../../src/errors.ts';

const LONGEST_NAME = 80;

/** A name that every file system takes. One that loses more than its spaces gets a hash, so that no two share a file. */
function fileNameOf(name: string): string {
  const plain = (name.toLowerCase().match(/[a-z\d]+/g) ?? []).join('-').slice(0, LONGEST_NAME);
  if (plain === name.replaceAll(' ', '-') && plain !== '') return plain;
  return `${plain || 'picture'}-${createHash('sha1').update(name).digest('hex').slice(0, 6)}`;
}

/** The stored picture in pale grey, with each pixel that is too far off in red. */
function differenceOf(stored: PNG, drawn: PNG, tolerance: number): { image: PNG; count: number; worst: number } {
  const image = new PNG({ width: Math.max(stored.width, drawn.width), height: Math.max(stored.height, drawn.height) });
  let [count, worst] = [0, 0];
  for (let y = 0; y < image.height; y++) {
    for (let x = 0; x < image.width; x++) {
      const [a, b] = [stored, drawn].map(({ width, height, data }) =>
        x < width && y < height ? data.subarray((y * width + x) * 4, (y * width + x + 1) * 4) : undefined,
      );
      const off = a && b ? a.reduce((most, channel, i) => Math.max(most, Math.abs(channel - b[i])), 0) : 255;
      const grey = a ? 170 + (a[0] + a[1] + a[2]) / 9 : 0;
      if (off > tolerance) count++;
      worst = Math.max(worst, off);
      image.data.set(off > tolerance ? [255, 0, 0, 255] : [grey, grey, grey, 255], (y * image.width + x) * 4);
    }
  }
  return { image, count, worst };
}

function readStored(path: string): PNG {
  try {
    return PNG.sync.read(readFileSync(path));
  } catch (cause) {
    const message = `${path} cannot be read as a PNG (${messageOf(cause)}). Delete it to have it drawn again.`;
    throw new GloamError('asset-invalid', message, { cause });
  }
}

export function compareWithStored(png: Buffer, job: Omit<PictureJob, 'drawing'>): PictureResult {
  const { testPath, name, update, tolerance, maxPixels } = job;
  const stem = join(dirname(testPath), '__pictures__', basename(testPath), fileNameOf(name));
  const [path, drawnPath, differencePath] = ['.png', '.drawn.png', '.difference.png'].map((end) => stem + end);
  for (const stale of [drawnPath, differencePath]) rmSync(stale, { force: true });
  const store = (): PictureResult => {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, png);
    return { pass: true, message: `${path} was written.` };
  };
  if (!existsSync(path)) {
    if (update !== 'none') return store();
    throw new GloamError('asset-missing', `${path} is missing, and this run may not write it. Run the test with -u.`);
  }

  const [stored, drawn] = [readStored(path), PNG.sync.read(png)];
  const { image, count, worst } = differenceOf(stored, drawn, tolerance);
  const isSameSize = stored.width === drawn.width && stored.height === drawn.height;
  if (isSameSize && count <= maxPixels) return { pass: true, message: `Expected another picture than ${path}.` };
  if (update === 'all') return store();
  writeFileSync(drawnPath, png);
  writeFileSync(differencePath, PNG.sync.write(image));
  const finding = isSameSize
    ? `${count} of ${drawn.width * drawn.height} pixels differ, by up to ${worst} of 255.`
    : `The picture is ${drawn.width} x ${drawn.height}, and the stored one ${stored.width} x ${stored.height}.`;
  const files = `Stored:     ${path}\nDrawn:      ${drawnPath}\nDifference: ${differencePath}`;
  return { pass: false, message: `${finding}\n\n${files}\n\nIf the change is meant, run the test with -u.` };
}
