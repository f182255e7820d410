import type { DrawList } from '../../../src/draw/draw-list.ts';
import type { PixelProbe } from '../../../src/draw/quad-hits.ts';
import type { QuadList } from '../../../src/draw/quad-list.ts';
import type { AnyComponent } from '../../../src/ecs/component.ts';
import type { Row } from '../../../src/ecs/entity.ts';
import type { World } from '../../../src/ecs/world.ts';

/** A component that can be picked and be a mask, as a sprite can. It has a `layer`. */
export interface SpriteLike {
  readonly component: AnyComponent;
  /** Which of the two is drawn first, where it ties with a sprite. */
  readonly isBehindSprites: boolean;
  /** Gives a function that adds one to a list's quads or its masks', unless it is out of view or far from a probe. */
  packer(world: World, list: DrawList, quads: QuadList, probe?: PixelProbe): (row: Row) => void;
}

/** Manifests add to this, so that sprites bring none of their code to a bundle. It is code, so games share no state. */
export const spriteLikes: SpriteLike[] = [];

/** Those that a world has used. Asking about any other would take its name from a component of the game's own. */
export function likesIn({ registry }: World): SpriteLike[] {
  return spriteLikes.filter(({ component }) => registry.stores.has(component));
}

export function likeOn(world: World, row: Row): SpriteLike | undefined {
  return likesIn(world).find(({ component }) => world.has(row, component));
}

/** Has a list hold an entity as a mask, if it is like a sprite, and tells whether it is. */
export function packLikeMask(world: World, list: DrawList, row: Row): boolean {
  const like = likeOn(world, row);
  const start = list.maskQuads.count;
  if (like && !list.maskRanges.has(row)) {
    like.packer(world, list, list.maskQuads)(row);
    list.maskRanges.set(row, [start, list.maskQuads.count]);
  }
  return like !== undefined;
}
