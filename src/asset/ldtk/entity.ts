import type { LdtkEntity, LdtkEntityType, LdtkFields } from '../../formats/ldtk.ts';
import { within } from '../../formats/problems.ts';
import type { Properties, PropertyValue } from '../../formats/properties.ts';
import type { Frame } from '../../image/frame.ts';
import { clamp, type Vec2 } from '../../math/geometry.ts';
import type { MapObject, PictureFit } from '../../tilemap/map-asset.ts';
import type { ProjectReading } from './level.ts';
import { cropOrPad } from './tileset.ts';

export function buildEntity(entity: LdtkEntity, { project, tilesets }: ProjectReading): MapObject {
  const definition = project.defs.entities.find(({ uid }) => uid === entity.defUid);
  const { width = definition?.width ?? 0, height = definition?.height ?? 0, px, __pivot: pivot, __tile: tile } = entity;
  const [x = 0, y = 0, w = 0, h = 0] = tile?.srcRect ?? [tile?.x, tile?.y, tile?.w, tile?.h];
  const sheet = tile && w * h > 0 ? tilesets.get(tile.tilesetUid)?.image : undefined;
  const picture =
    sheet &&
    within(`entity "${entity.__identifier}"`, () => {
      const image = cropOrPad(sheet, { x, y, width: w, height: h }, entity.__identifier);
      return fitPicture(image, [width, height], pivot, definition);
    });
  return {
    id: entity.iid,
    name: '',
    type: entity.__identifier,
    tags: entity.__tags ?? definition?.tags ?? [],
    shape: 'rectangle',
    x: px[0] + (0.5 - pivot[0]) * width,
    y: 0 - (px[1] + (0.5 - pivot[1]) * height),
    width,
    height,
    rotation: 0,
    points: [],
    visible: true,
    opacity: picture ? clamp(definition?.tileOpacity ?? 1, 0, 1) : 1,
    ...picture,
    flipX: false,
    flipY: false,
    properties: toProperties(entity.fieldInstances),
  };
}

/** How the editor draws a tile in an entity's box. What is smaller or larger than the box keeps its pivot on the box's. */
function fitPicture(
  whole: Frame,
  [width, height]: Vec2,
  [pivotX, pivotY]: Vec2,
  definition: LdtkEntityType | undefined,
): { image: Frame; fit?: PictureFit } {
  const mode = definition?.tileRenderMode ?? 'Stretch';
  if (mode === 'Stretch' || !(width > 0 && height > 0)) return { image: whole };
  if (mode === 'Repeat') return { image: whole, fit: { fill: 'repeat' } };
  if (mode === 'NineSlice') {
    const [top = 0, right = 0, bottom = 0, left = 0] = definition?.nineSliceBorders ?? [];
    return { image: whole, fit: { fill: 'nine-slice', slices: [left, top, right, bottom] } };
  }
  const ratios = [width / whole.width, height / whole.height];
  const scale = mode === 'FitInside' ? Math.min(...ratios) : mode === 'Cover' ? Math.max(...ratios) : 1;
  const isCropped = mode !== 'FullSizeUncropped';
  const shownWidth = Math.min(whole.width * scale, isCropped ? width : Infinity);
  const shownHeight = Math.min(whole.height * scale, isCropped ? height : Infinity);
  // A frame is whole texels, so a cut that falls within one is rounded.
  const [keptWidth, keptHeight] = [shownWidth, shownHeight].map((length) => Math.max(1, Math.round(length / scale)));
  const image = whole.crop({
    x: Math.round((whole.width - keptWidth) * clamp(pivotX, 0, 1)),
    y: Math.round((whole.height - keptHeight) * clamp(pivotY, 0, 1)),
    width: keptWidth,
    height: keptHeight,
  });
  if (shownWidth === width && shownHeight === height) return { image };
  const anchor: Vec2 = [
    0.5 - ((pivotX - 0.5) * (width - shownWidth)) / shownWidth,
    0.5 + ((pivotY - 0.5) * (height - shownHeight)) / shownHeight,
  ];
  return { image, fit: { width: shownWidth, height: shownHeight, anchor } };
}

/** A point becomes `[column, row]`, and a reference the `id` of its entity. */
export function toProperties(fields: LdtkFields): Properties {
  const convert = (type: string, value: unknown): PropertyValue => {
    if (value === null || value === undefined) return null;
    if (type.endsWith('Point')) return [Object(value).cx, Object(value).cy];
    return type.endsWith('EntityRef') ? Object(value).entityIid : (value as PropertyValue);
  };
  return Object.fromEntries(
    fields.map(({ __identifier: name, __type: type, __value: value }) => {
      const itemType = /^Array<(\w+)/.exec(type)?.[1] ?? type.split('.')[0];
      return [name, Array.isArray(value) ? value.map((item) => convert(itemType, item)) : convert(itemType, value)];
    }),
  );
}
