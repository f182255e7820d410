// Runs in the page that `toMatchPicture` opens. cli/picture/page-script.ts bundles it.
import type { Drawing } from '../../src/draw/drawing.ts';
import { createCanvas2d, type Canvas2d } from '../../src/image/canvas-2d.ts';
import { decodeImage } from '../../src/image/decode-image.ts';
import { Texture, type TextureContent, type Undrawn } from '../../src/image/texture.ts';
import { Stage } from '../../src/render/stage.ts';
import { linkedGlsl } from '../../src/material/linked-glsl.ts';
import { SAMPLING_CODE } from '../../src/render/mipmaps.ts';
import { samplingCode } from '../../src/render/sampling-code.ts';
import { patchGlsl } from '../../src/shape/patch-glsl.ts';
import { effectsGlsl } from '../../src/sprite/effects-glsl.ts';
import { linkLightingCode } from '../lighting-code.ts';
import { linkModelCode } from '../model-code.ts';
import { nameOfClass, unpackDrawing, type PackedDrawing } from './packed-drawing.ts';

const families = new Map<Uint8Array, Promise<string>>();

function familyOf(file: Uint8Array): Promise<string> {
  const load = async (family: string): Promise<string> => {
    Object(document.fonts).add(await new FontFace(family, Uint8Array.from(file)).load());
    return family;
  };
  if (!families.has(file)) families.set(file, load(`file${families.size}`));
  return families.get(file) as Promise<string>;
}

/** The test could only estimate the line's size, so the real letters are fitted into that. */
async function drawLine(
  texture: Texture,
  { font, outline }: NonNullable<Undrawn['line']>,
  file?: Uint8Array,
): Promise<TextureContent> {
  const { name: text, width, height } = texture;
  const context = createCanvas2d(width, height) as Canvas2d;
  context.font = file ? font.replace(/(?<=px ).*/, await familyOf(file)) : font;
  const { width: natural, fontBoundingBoxAscent: up, fontBoundingBoxDescent: down } = context.measureText(text);
  const margin = outline + 1;
  const scaleY = (height - 2 * margin) / (up + down);
  Object.assign(context, { fillStyle: '#fff', strokeStyle: '#fff', lineWidth: 2 * outline, lineJoin: 'round' });
  context.setTransform((width - 2 * margin) / natural, 0, 0, scaleY, margin, margin + up * scaleY);
  if (outline > 0) context.strokeText(text, 0, 0);
  else context.fillText(text, 0, 0);
  return { kind: 'canvas', canvas: context.canvas };
}

async function fillIn(texture: Texture): Promise<void> {
  if (texture.content.kind !== 'blank') return;
  const { file, line } = texture.content;
  if (line) Object.assign(texture, { content: await drawLine(texture, line, file) });
  else if (file) Object.assign(texture, { content: await decodeImage(file) });
}

/** A game brings these parts of the stage with the features that it imports, and this page has no game. */
function linkOptionalCode(): void {
  linkLightingCode();
  linkModelCode();
  linkedGlsl.effects = effectsGlsl;
  linkedGlsl.patches = patchGlsl;
  Object.assign(samplingCode, SAMPLING_CODE);
}

/** Gives a PNG in base 64. `modules` export the classes that a drawing may hold. */
export async function drawPicture(packed: PackedDrawing, modules: readonly object[]): Promise<string> {
  const classes = modules.flatMap(Object.values).filter((value) => typeof value === 'function' && value.prototype);
  const objects = unpackDrawing(packed, new Map(classes.map((one) => [nameOfClass(one), one])));
  await Promise.all(objects.filter((one) => one instanceof Texture).map(fillIn));
  linkOptionalCode();
  const canvas = document.createElement('canvas');
  const warnings: Error[] = [];
  const stage = await Stage.create(canvas, (warning) => warnings.push(warning));
  stage.draw(objects[0] as Drawing);
  const url = canvas.toDataURL();
  stage.destroy();
  if (warnings.length > 0) throw warnings[0];
  return url.slice(url.indexOf(',') + 1);
}
