import 'pixi.js/filters';
import 'pixi.js/unsafe-eval';
import { Container, Matrix, Sprite, Texture, WebGLRenderer, type Filter } from 'pixi.js';
import type { HostedPicture } from '../draw/drawing.ts';
import type { Gpu } from './gpu.ts';
import type { SceneGraph } from './scene-graph.ts';

const TRANSPARENT = [0, 0, 0, 0];

function draw(gpu: Gpu, { container, target, transform }: HostedPicture): void {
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

/** Has pixi's whole renderer draw containers, and run filters on a sprite of a target's texture. */
export function createSceneGraph(): SceneGraph {
  const sprite = new Sprite();
  const root = new Container({ children: [sprite] });
  return {
    createRenderer: () => new WebGLRenderer(),
    draw,
    // The scene is turned the way up that pixi expects, for filters with a direction, and the result stays that way.
    filter(gpu, filter, scene, result) {
      const texture = (sprite.texture = new Texture({ source: gpu.targets.get(scene).colors[0] }));
      sprite.scale.y = -1;
      sprite.y = scene.height;
      sprite.filters = [filter as Filter];
      draw(gpu, { container: root, target: result, transform: [1, 0, 0, 1, 0, 0] });
      sprite.texture = Texture.EMPTY;
      texture.destroy();
    },
    destroy: () => root.destroy({ children: true }),
  };
}
