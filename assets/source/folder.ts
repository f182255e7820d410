import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CHANNELS, Picture } from './picture.ts';

const ATLAS_WIDTH = 256;

/** Gathers the files of one folder of assets/files, and then replaces it. */
export class Folder {
  readonly files = new Map<string, string | Uint8Array>();

  addPicture(name: string, picture: Picture, channels: readonly (typeof CHANNELS)[number][] = CHANNELS): void {
    for (const channel of channels)
      this.files.set(channel === 'color' ? `${name}.png` : `${name}-${channel}.png`, picture.png(channel));
  }

  /** Packs frames in rows, and describes them as TexturePacker does. Numbered frames load as animations. */
  addAtlas(name: string, animations: Record<string, Picture[]>): void {
    const named = Object.entries(animations).flatMap(([key, pictures]) =>
      pictures.map((picture, i) => ({ key: pictures.length > 1 ? `${key}_${i}` : key, picture })),
    );
    let [x, y, bottom] = [0, 0, 0];
    const placed = named
      .sort((a, b) => b.picture.height - a.picture.height)
      .map(({ key, picture }) => {
        if (x + picture.width > ATLAS_WIDTH) [x, y] = [0, bottom];
        const frame = { x, y, w: picture.width, h: picture.height };
        [x, bottom] = [x + picture.width, Math.max(bottom, y + picture.height)];
        return { key, picture, frame };
      });
    const sheet = new Picture(ATLAS_WIDTH, bottom);
    for (const { picture, frame } of placed) sheet.stamp(picture, frame.x, frame.y);
    this.addPicture(name, sheet);
    const frames = placed.map(({ key, frame }) => `    "${key}": ${JSON.stringify({ frame })}`).join(',\n');
    const meta = { image: `${name}.png`, normalMap: `${name}-normal.png`, emissiveMap: `${name}-glow.png` };
    this.files.set(`${name}.json`, `{\n  "frames": {\n${frames}\n  },\n  "meta": ${JSON.stringify(meta)}\n}\n`);
  }

  write(name: string): void {
    const folder = join(import.meta.dirname, '../files', name);
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    for (const [file, content] of this.files) writeFileSync(join(folder, file), content);
  }
}
