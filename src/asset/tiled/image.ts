import type { Properties } from '../../formats/properties.ts';
import { Frame } from '../../image/frame.ts';
import { withTextures } from '../../image/texture-maps.ts';
import { Texture } from '../../image/texture.ts';
import { parseColor } from '../../math/color.ts';
import type { LoadContext } from '../load-context.ts';

interface ImageOwner {
  readonly image: string;
  readonly transparentcolor?: string;
}

/** The picture of a tileset, tile or image layer, with the files in its `normalMap` and `emissiveMap` properties. */
export async function loadTiledImage(
  { image, transparentcolor }: ImageOwner,
  properties: Properties,
  context: LoadContext,
): Promise<Frame> {
  const [loaded, normal, emissive] = await Promise.all([
    context.load('image', image),
    ...[properties.normalMap, properties.emissiveMap].map((path) =>
      typeof path === 'string' && path ? context.load('image', path) : undefined,
    ),
  ]);
  const transparent = parseColor(transparentcolor);
  const original = loaded.surface.color;
  const color = transparent
    ? new Frame(loaded.name, {
        color: new Texture(loaded.name, original.width, original.height, { kind: 'keyed', original, transparent }),
      })
    : loaded;
  return normal || emissive ? withTextures(color, { normal, emissive }) : color;
}
