import { TextureSource } from 'pixi.js';
import { colorKey } from '../filter/color-key.ts';
import type { Color } from '../math/color.ts';
import type { Gpu } from './gpu.ts';

/** A copy of an image with one colour made transparent. It is wanted in the middle of a step, so the target is put back. */
export function applyColorKey(gpu: Gpu, image: TextureSource, key: Color): TextureSource {
  const { gl, texture } = gpu.renderer;
  const { width, height } = image;
  const keyed = new TextureSource({ width, height, scaleMode: 'linear', autoGarbageCollect: false });
  const [target, viewport] = [gl.getParameter(gl.FRAMEBUFFER_BINDING), gl.getParameter(gl.VIEWPORT)];
  const isClipped = gl.isEnabled(gl.SCISSOR_TEST);
  const framebuffer = gl.createFramebuffer();
  gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture.getGlSource(keyed).texture, 0);
  gl.viewport(0, 0, width, height);
  gl.disable(gl.SCISSOR_TEST);
  gpu.drawFilter(colorKey.definition, { scene: image, key }, {});
  if (isClipped) gl.enable(gl.SCISSOR_TEST);
  gl.viewport(viewport[0], viewport[1], viewport[2], viewport[3]);
  gl.bindFramebuffer(gl.FRAMEBUFFER, target);
  gl.deleteFramebuffer(framebuffer);
  return keyed;
}
