import 'pixi.js/filters';
import { Container, Matrix, Sprite, Texture, type Filter } from 'pixi.js';
import type { HostedPicture } from '../draw/drawing.ts';
import type { PixiFilter } from '../draw/filter.ts';
import type { RenderTarget } from '../draw/target.ts';
import type { Gpu } from './gpu.ts';

const TRANSPARENT = [0, 0, 0, 0];

/** Has pixi's own scene graph draw a container into a target. */
export function drawHosted(gpu: Gpu, { container, target, transform }: HostedPicture): void {
  const { framebuffer } = gpu.targets.get(target);
  const matrix = new Matrix(...(transform as number[]));
  gpu.lendToPixi(() =>
    gpu.renderer.render({
      container: container as Container,
      target: framebuffer,
      transform: matrix,
      clearColor: TRANSPARENT,
    }),
  );
}

/** Runs pixi's filters on a sprite of a target's texture. */
export class PixiFilterer {
  private readonly sprite = new Sprite();
  private readonly root = new Container({ children: [this.sprite] });

  /** The scene is turned the way up that pixi expects, for filters with a direction, and the result stays that way. */
  draw(gpu: Gpu, filter: PixiFilter, scene: RenderTarget, result: RenderTarget): void {
    const { sprite, root } = this;
    const texture = (sprite.texture = new Texture({ source: gpu.targets.get(scene).colors[0] }));
    sprite.scale.y = -1;
    sprite.y = scene.height;
    sprite.filters = [filter as Filter];
    drawHosted(gpu, { container: root, target: result, transform: [1, 0, 0, 1, 0, 0] });
    sprite.texture = Texture.EMPTY;
    texture.destroy();
  }

  destroy(): void {
    this.root.destroy({ children: true });
  }
}
