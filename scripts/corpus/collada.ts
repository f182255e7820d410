import { getBounds, WebIO, type Root } from '@gltf-transform/core';
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { PNG } from 'pngjs';
import { buildProject } from '../../cli/pipeline/build.ts';
import { loadProject } from '../../cli/pipeline/config.ts';
import { filesIn, type Check } from './jobs.ts';

/** Builds a folder of Collada files, and compares each GLB with what its source's own text says. Gives the GLBs. */
export async function checkCollada(assets: string, out: string, check: Check): Promise<string[]> {
  const converted: string[] = [];
  for (const path of filesIn(assets).filter((name) => /\.dae$/i.test(name))) {
    await check(path, async () => {
      const { output } = await buildProject(await loadProject(out, { assets, output: 'collada', types: false }), {
        force: true,
      });
      const glb = join(output, path.replace(/\.dae$/i, '.glb'));
      const model = (await new WebIO().readBinary(new Uint8Array(readFileSync(glb)))).getRoot();
      const text = readFileSync(join(assets, path), 'utf8');
      converted.push(glb);
      return [
        compareShape(model, text),
        compareTextures(model, text, dirname(join(assets, path))),
        compareMotion(model, text),
      ].join(', ');
    });
  }
  return converted;
}

const captures = (text: string, pattern: RegExp): string[] => Array.from(text.matchAll(pattern), (match) => match[1]);
const numbersIn = (list: string): number[] => list.trim().split(/\s+/).map(Number);
const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** The size is right for one mesh whose nodes do not turn or scale it. */
function compareShape(model: Root, text: string): string {
  const polygons = captures(text, /<polylist[^]*?<vcount>([^<]*)/g).flatMap(numbersIn);
  const triangles =
    sum(captures(text, /<triangles[^>]* count="(\d+)/g).map(Number)) + sum(polygons) - 2 * polygons.length;
  const primitives = model.listMeshes().flatMap((mesh) => mesh.listPrimitives());
  assert.equal(
    sum(primitives.map((primitive) => primitive.getIndices()?.getCount() ?? 0)) / 3,
    triangles,
    'the count of triangles differs',
  );
  assert.equal(
    primitives.some((primitive) => primitive.getAttribute('COLOR_0')),
    text.includes('semantic="COLOR"'),
    'vertex colours differ',
  );

  const [source] = captures(text, /semantic="POSITION" source="#([^"]+)/g);
  const positions = numbersIn(captures(text.slice(text.indexOf(`id="${source}"`)), /<float_array[^>]*>([^<]*)/g)[0]);
  const metres = Number(captures(text, /<unit[^>]* meter="([^"]+)/g)[0] ?? 1);
  const { min, max } = getBounds(model.listScenes()[0]);
  const size = (text.includes('Z_UP') ? [0, 2, 1] : [0, 1, 2]).map((from, axis) => {
    const values = positions.filter((_, i) => i % 3 === from);
    const length = (Math.max(...values) - Math.min(...values)) * metres;
    assert.ok(
      Math.abs(max[axis] - min[axis] - length) < 1e-4,
      `axis ${axis} spans ${max[axis] - min[axis]} m, not ${length}`,
    );
    return length.toFixed(2);
  });
  return `${triangles} triangles, ${size.join(' x ')} m`;
}

/** The textures are plain 24-bit TGAs: a header of 18 bytes, and then blue, green and red from the bottom row up. */
function compareTextures(model: Root, text: string, folder: string): string {
  const embedded = model.listTextures().map((texture) => {
    const { width, height, data } = PNG.sync.read(Buffer.from(texture.getImage() ?? []));
    const at = (i: number): number =>
      ((height - 1 - Math.floor(i / 3 / width)) * width + (Math.floor(i / 3) % width)) * 4 + 2 - (i % 3);
    return Buffer.from(Array.from({ length: width * height * 3 }, (_, i) => data[at(i)]));
  });
  const files = captures(text, /<image [^>]*>\s*<init_from>([^<]*)/g);
  for (const file of files) {
    const pixels = readFileSync(join(folder, file)).subarray(18);
    assert.ok(
      embedded.some((image) => image.equals(pixels.subarray(0, image.length))),
      `${file} is not embedded`,
    );
  }
  return `${files.length} textures`;
}

function compareMotion(model: Root, text: string): string {
  const skins = captures(text, /(<skin )/g).length;
  assert.equal(model.listSkins().length, skins, 'the count of skins differs');
  const times = captures(text, /<float_array[^>]*-input-array"[^>]*>([^<]*)/g).flatMap(numbersIn);
  const samplers = model.listAnimations().flatMap((animation) => animation.listSamplers());
  const [end, wanted] = [samplers.flatMap((sampler) => sampler.getInput()?.getMax([]) ?? []), times].map((list) =>
    Math.max(0, ...list),
  );
  assert.ok(Math.abs(end - wanted) < 1e-4, `the animation lasts ${end} s, not ${wanted}`);
  return `${skins} skins, ${wanted.toFixed(2)} s of animation`;
}
