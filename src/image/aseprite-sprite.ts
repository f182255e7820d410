import { LIST_PARTS, type NamedParts } from '../asset/asset-parts.ts';
import { GloamError, show, suggest } from '../errors.ts';
import type { SliceKey } from '../formats/aseprite/document.ts';
import type { UserData } from '../formats/aseprite/user-data.ts';
import { Atlas } from './atlas.ts';
import type { Frame } from './frame.ts';

/** A layer or a group of an Aseprite file. */
export interface AsepriteLayer {
  /** Its name after those of its groups, such as `'body/arm'`. */
  readonly path: string;
  /** What it holds. */
  readonly kind: 'image' | 'group' | 'tilemap';
  /** Whether it shows in the sprite's own frames. */
  readonly visible: boolean;
  /** From 0 to 1. */
  readonly opacity: number;
  /** Such as `'normal'` or `'color-dodge'`. */
  readonly blendMode: string;
  /** What is noted on it. */
  readonly userData: UserData;
  /** What is noted on its cel in each frame, or `undefined` where it has no cel. */
  readonly cels: readonly (UserData | undefined)[];
  /** The sprite's frames, animations and slices, with only this layer in them. */
  readonly atlas: Atlas;
}

/** A sprite from an `.aseprite` file. Its frames are named `'0'`, `'1'` and so on, and its tags are its animations. */
export class AsepriteSprite extends Atlas {
  /** The first frame, as a whole image. It is what a tileset gets. */
  declare readonly image: Frame;
  /** What is noted on the sprite itself. */
  declare readonly userData: UserData;
  /** Its layers and groups, from the bottom. */
  declare readonly layers: readonly AsepriteLayer[];
  /** Its tags, with their first and last frames. */
  declare readonly tags: readonly {
    readonly name: string;
    readonly from: number;
    readonly to: number;
    readonly userData: UserData;
  }[];
  /** Its slices, with all their keys. */
  declare readonly slices: readonly {
    readonly name: string;
    readonly keys: readonly SliceKey[];
    readonly userData: UserData;
  }[];
  /** The tilesets of its tilemap layers. `tiles` has what is noted on each tile, if anything is noted on any. */
  declare readonly tilesets: readonly {
    readonly name: string;
    readonly userData: UserData;
    readonly tiles: readonly UserData[];
  }[];

  /** A layer or a group, by its path or just its name. */
  layer(name: string): AsepriteLayer {
    const { layers } = this;
    const layer = layers.find(({ path }) => path === name) ?? layers.find(({ path }) => path.endsWith(`/${name}`));
    if (layer) return layer;
    const paths = layers.map(({ path }) => path);
    throw new GloamError('unknown-name', `Layer ${show(name)} is not in ${this.name}.${suggest(name, paths)}`);
  }

  /** @internal */
  override *[LIST_PARTS](): NamedParts {
    yield* super[LIST_PARTS]();
    yield ['image', this.image];
    for (const { path, atlas } of this.layers) yield [`layer:${path}`, atlas];
  }
}
