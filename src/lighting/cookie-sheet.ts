import type { Frame } from '../image/frame.ts';
import { Texture, type TextureCopy } from '../image/texture.ts';
import * as LightWord from './fields/light.ts';
import { LIGHT_SIZE, type LightList } from './light-list.ts';

/** Keeps the cookies that lights use in one texture, since a shader can read only so many. */
export class CookieSheet {
  private texture: Texture | undefined;
  private places = new Map<Frame, readonly [x: number, y: number]>();
  /** Cookies that are out of use stay until the sheet has this many, so that an animated one does not rebuild it for ever. */
  private readonly spareRoom = 32;

  /**
   * Puts the lights' cookies on the sheet, and writes their places into the lights' records. `cookies` has an entry for
   * each light.
   */
  assign(lights: LightList, cookies: readonly (Frame | undefined)[]): void {
    const wanted = cookies.filter((cookie) => cookie !== undefined).filter(({ surface }) => !surface.color.unloaded);
    if (this.texture?.unloaded || wanted.some((cookie) => !this.places.has(cookie))) {
      const kept = [...this.places.keys()].filter(({ surface }) => !surface.color.unloaded).slice(-this.spareRoom);
      this.build([...new Set([...kept, ...wanted])]);
    }
    lights.cookies = this.texture;
    cookies.forEach((cookie, light) => {
      const place = cookie && this.places.get(cookie);
      if (place)
        lights.records.set(
          [...place, cookie.layout.fullWidth, cookie.layout.fullHeight],
          light * LIGHT_SIZE + LightWord.cookie,
        );
    });
  }

  private build(cookies: readonly Frame[]): void {
    const area = cookies.reduce((sum, { layout }) => sum + layout.fullWidth * layout.fullHeight, 0);
    const width = Math.max(1, Math.ceil(Math.sqrt(area)), ...cookies.map(({ layout }) => layout.fullWidth));
    const copies: TextureCopy[] = [];
    let [x, y, height] = [0, 0, 1];
    this.places = new Map();
    for (const cookie of cookies) {
      const { packed, trimX, trimY, fullWidth, fullHeight } = cookie.layout;
      if (x + fullWidth > width) [x, y] = [0, height];
      this.places.set(cookie, [x, y]);
      copies.push({
        texture: cookie.surface.color,
        from: packed,
        to: { ...packed, x: x + trimX, y: y + trimY, rotated: false },
      });
      x += fullWidth;
      height = Math.max(height, y + fullHeight);
    }
    this.texture = new Texture('light cookies', width, height, { kind: 'assembled', copies });
  }
}
