import { normalizePath } from '../src/asset/paths.ts';
import { checkWorld } from '../src/ecs/check-world.ts';
import type { World } from '../src/ecs/world.ts';
import { refuse } from '../src/errors.ts';
import { Atlas } from '../src/image/atlas.ts';
import { Frame } from '../src/image/frame.ts';
import { checkSampling, SamplingRules, type Sampling } from '../src/image/sampling.ts';
import type { Texture } from '../src/image/texture.ts';
import { SAMPLING_CODE } from '../src/render/mipmaps.ts';
import { samplingCode } from '../src/render/sampling-code.ts';
import { expectNewShaders } from '../components/material/shader-forecast.ts';
import { FrameDrawing } from '../components/draw/screen.ts';

function subjectsOf(images: string | Frame | Atlas): (string | Texture)[] {
  if (typeof images === 'string') return [normalizePath(images)];
  if (!(images instanceof Frame || images instanceof Atlas))
    refuse('What sampling is set for', 'a picture, an atlas, or the path of an image or a folder', images);
  const frames = images instanceof Atlas ? [...images.frames.values()] : [images];
  return [...new Set(frames.flatMap(({ surface }) => Object.values(surface).filter(Boolean) as Texture[]))];
}

/**
 * Changes how pictures are read: all of them, or the image that a picture is part of, the images of an atlas, or an
 * image file or folder by its path, loaded or not. What is not given stays as it is.
 */
export function setSampling(world: World, sampling: Sampling, images: string | Frame | Atlas = ''): void {
  checkWorld('setSampling', world);
  const [checked, subjects] = [checkSampling(sampling), subjectsOf(images)];
  Object.assign(samplingCode, SAMPLING_CODE);
  const rules = (world.resource(FrameDrawing).sampling ??= new SamplingRules());
  const wasInUse = rules.isInUse;
  for (const subject of subjects) rules.set(subject, checked);
  if (rules.isInUse !== wasInUse) expectNewShaders(world);
}
