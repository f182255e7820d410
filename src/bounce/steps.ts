// The grid moves and grows in steps, and each step changes the result a little. That change is taken off the new result,
// and then let in over some frames. Light that really changes meanwhile is not held back.
import { defineFilter } from '../filter/filter.ts';
import type { PassContext } from '../pass/pass.ts';
import { createTarget, type RenderTarget } from '../pass/target.ts';

const EASING_FRAMES = 16;

/** A square of the world: its bottom left corner and its side, in pixels. */
export interface Square {
  readonly left: number;
  readonly bottom: number;
  readonly area: number;
}

/** An ambient map, and what it covers. */
export interface LightMap extends Square {
  readonly map: RenderTarget;
}

/** Adds a share of one ambient map to a share of another. Each place has the shift and the scale to that map's square. */
export const addMaps = defineFilter({
  name: 'bounce-add-maps',
  constants: { firstPlace: [0, 0, 1], secondPlace: [0, 0, 1], share: 1, isDifference: false },
  samplers: { first: {}, second: {} },
  glsl: `
    vec4 read(sampler2D map, vec2 at, float side) {
      float rim = 1.0 / float(textureSize(map, 0).x);
      return textureLod(map, vec2(0.5 * (clamp(at.x, rim, 1.0 - rim) + side), at.y), 0.0);
    }
    vec4 effect(vec2 uv) {
      float side = floor(2.0 * uv.x);
      vec2 at = vec2(fract(2.0 * uv.x), uv.y), inFirst = at * firstPlace.z + firstPlace.xy;
      if (inFirst != clamp(inFirst, 0.0, 1.0)) return vec4(0.0);
      vec4 sum = read(first, inFirst, side) + share * read(second, at * secondPlace.z + secondPlace.xy, side);
      return isDifference || side > 0.0 ? sum : max(sum, 0.0);
    }`,
})();

const placeIn = (outer: Square, { left, bottom, area }: Square): number[] =>
  [left - outer.left, bottom - outer.bottom, area].map((part) => part / outer.area);

/** Hides the steps of one camera's grid. */
export class StepEaser {
  /** Made at the first step. They have a texel on each cell and between each two, so that copying blurs nothing. */
  private targets: Record<'difference' | 'eased', RenderTarget> | undefined;
  private shown: LightMap | undefined;
  private framesLeft = 0;

  /** Gives what to show. After a step, the map that was solved before it must be as it was. */
  ease(pass: PassContext, solved: LightMap, hasStepped: boolean): LightMap {
    const { shown } = this;
    const { width, height } = solved.map;
    const shift = solved.area / height / 4;
    const fine = { left: solved.left + shift, bottom: solved.bottom + shift, area: solved.area };
    const place = placeIn(solved, fine);
    const create = (): RenderTarget =>
      createTarget({ name: 'bounce', width: 2 * width, height: 2 * height, format: 'rgba16f' });
    if (hasStepped && shown) {
      this.targets ??= { difference: create(), eased: create() };
      this.framesLeft = EASING_FRAMES;
      pass.setTarget(this.targets.difference);
      const last = { first: shown.map, firstPlace: placeIn(shown, fine) };
      pass.drawQuad(addMaps, { ...last, second: solved.map, secondPlace: place, share: -1, isDifference: true });
    }
    if (!this.targets || this.framesLeft <= 1) return (this.shown = solved);
    const share = --this.framesLeft / EASING_FRAMES;
    pass.setTarget(this.targets.eased);
    pass.drawQuad(addMaps, { first: solved.map, firstPlace: place, second: this.targets.difference, share });
    return (this.shown = { ...fine, map: this.targets.eased });
  }

  destroy(): void {
    for (const target of Object.values(this.targets ?? {})) target.destroy();
  }
}
