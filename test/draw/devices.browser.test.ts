import { crc32 } from 'node:zlib';
import { blob, color, onlyIn, picture, useBrowser } from '../support/browser.ts';
import { csvLayer, png, serveFiles, tmx } from '../support/files.ts';

const openPage = useBrowser();

const FILES = {
  'map.tmx': tmx(csvLayer('1,1,1,1')).replace('source="tiles.png"', 'source="tiles.png" trans="ff00ff"'),
  'tiles.png': png(16, 16, (x, y) => (y < 8 ? [255, 0, 255] : [x < 8 ? 254 : 0, 0, 255])),
};

function openWith(script, options = {}) {
  return openPage(undefined, options, async (page) => {
    await serveFiles(FILES)(page);
    if (script) await page.addInitScript(script);
  });
}

/**
 * Draws keyed tiles on the left and a white block letter on the right, over green. The page is photographed, since it
 * may not read its own canvas.
 */
async function expectTilesAndText(page) {
  const ratio = await page.evaluate(async () => {
    const { game, world, view } = await G.open({ width: 96, height: 32, assets: 'mem', filtering: 'nearest' });
    world.spawn(G.Environment({ clearColor: '#0f0' }));
    world.spawn(G.Tilemap({ map: await game.assets.load('map.tmx') }), G.Transform({ x: -48, y: 16 }));
    const font = G.systemFont('sans-serif', { bold: true });
    world.spawn(G.Label({ text: 'I', font, size: 28 }), G.Transform({ x: 16 }));
    for (let i = 0; i < 2; i++) await new Promise((resolve) => requestAnimationFrame(() => resolve(view.frame(0))));
    return innerWidth;
  });
  const shot = picture(await page.screenshot());
  const at = (x, y) => shot.rgb(...[x, y].map((part) => Math.floor((part * shot.width) / ratio)));
  const letter = Array.from({ length: 12 }, (_, i) => at(64, 10 + i));
  const around = Array.from({ length: 32 }, (_, y) => [at(56, y), at(72, y)]).flat();
  expect({ keyed: at(4, 4), nearKey: at(4, 12), other: at(12, 12), letter, around }).toEqual({
    keyed: [0, 255, 0],
    nearKey: [254, 0, 255],
    other: [0, 0, 255],
    letter: letter.map(() => color(255, 255, 255)),
    around: around.map(() => [0, 255, 0]),
  });
}

test('text and keyed tiles are drawn where no canvas can be read, and with no OffscreenCanvas or ImageBitmap', async () => {
  const page = await openWith(() => {
    CanvasRenderingContext2D.prototype.getImageData = undefined;
    window.OffscreenCanvas = window.createImageBitmap = undefined;
  });
  await expectTilesAndText(page);
});

test('they are drawn where extensions and the options of createImageBitmap throw', async () => {
  const page = await openWith(() => {
    const refuse = () => {
      throw new TypeError('Not allowed.');
    };
    OffscreenCanvasRenderingContext2D.prototype.getImageData = refuse;
    window.createImageBitmap = WebGL2RenderingContext.prototype.getExtension = refuse;
  });
  await expectTilesAndText(page);
});

test('a font file costs one warning where FontFace is missing, and a damaged one is still refused', async () => {
  const page = await openPage(undefined, { expectedLogs: /font|OTS/i }, serveFiles({ 'a.woff': 'wOFF'.padEnd(64) }));
  const result = await page.evaluate(async () => {
    const { game, world } = await G.open({ width: 1, height: 1, assets: 'mem' });
    const warnings = [];
    world.on(G.Warning, ({ code }) => warnings.push(code));
    world.spawn(G.Camera());
    const refusal = await game.assets.load('a.woff').catch(({ code }) => code);
    window.FontFace = undefined;
    const font = await game.assets.load('a.woff');
    game.step(0);
    return { refusal, warnings, hasWidth: font.measure('a', 16) > 0 };
  });
  expect(result).toEqual({ refusal: 'asset-invalid', warnings: ['unsupported'], hasWidth: true });
});

/** Runs in the page: a red square on blue, through every kind of target. It gives the canvas's size and any warnings. */
async function drawThroughTargets([width, height]) {
  const { world, view, block } = await G.open({ width, height });
  const warnings = [];
  world.on(G.Warning, ({ message }) => warnings.push(message));
  world.spawn(G.Environment({ clearColor: '#00f', ambient: '#fff', filters: [G.copyFilter()] }));
  world.spawn(G.Camera({ resolution: 2, filters: [G.copyFilter()] }));
  world.spawn(G.Camera({ target: G.createTarget({ scale: 2 }) }));
  world.spawn(G.LayerFilters({ filters: [G.copyFilter()] }));
  world.spawn(G.Sun({ shadowResolution: 4096, color: '#000' }));
  block({ x: 100 - width / 2 }, { width: 20, height: 20, tint: '#f00' });
  world.spawn(G.Label({ text: 'wide '.repeat(200), font: G.systemFont('serif'), alpha: 0.001 }));
  for (let i = 0; i < 2; i++) await new Promise((resolve) => requestAnimationFrame(() => resolve(view.frame(0))));
  const gl = view.canvas.getContext('webgl2');
  return { size: [view.canvas.width, view.canvas.height], warnings, error: gl.getError(), pageWidth: innerWidth };
}

async function expectSquare(page, pageWidth) {
  const shot = picture(await page.screenshot());
  const scale = shot.width / pageWidth;
  const { x, y, count } = blob(shot, ([red, green, blue]) => red > 127 && green < 60 && blue < 127);
  expect({ x: x / scale, y: y / scale, side: Math.sqrt(count) / scale }).toEqual({
    x: expect.closeTo(100, -0.5),
    y: expect.closeTo(20, -0.5),
    side: expect.closeTo(20, -0.5),
  });
}

test('a canvas, its targets, shadows and text that would pass the texture limit get fewer pixels', async () => {
  const page = await openWith(() => {
    const { getParameter } = WebGL2RenderingContext.prototype;
    WebGL2RenderingContext.prototype.getParameter = function (name) {
      return name === this.MAX_TEXTURE_SIZE ? 300 : getParameter.call(this, name);
    };
  });
  const { pageWidth, ...result } = await page.evaluate(drawThroughTargets, [400, 40]);
  expect(result).toEqual({ size: [300, 30], warnings: [], error: 0 });
  await expectSquare(page, pageWidth);
});

test('a canvas that the browser gives fewer pixels than it asked for shrinks until it fits', async () => {
  const page = await openWith(() => {
    Object.defineProperty(WebGL2RenderingContext.prototype, 'drawingBufferWidth', {
      get() {
        return Math.min(this.canvas.width, 320);
      },
    });
  });
  const { pageWidth, size } = await page.evaluate(drawThroughTargets, [400, 40]);
  expect(size[0]).toBeLessThanOrEqual(320);
  expect(size[0]).toBeGreaterThan(280);
  await expectSquare(page, pageWidth);
});

onlyIn('firefox', 'only Firefox has this setting', () => {
  test('with resistFingerprinting, text, keyed tiles and a canvas beyond the limit are all drawn', async () => {
    const page = await openWith(undefined, { firefoxPreferences: { 'privacy.resistFingerprinting': true } });
    await expectTilesAndText(page);
    await page.reload();
    const { pageWidth, ...result } = await page.evaluate(drawThroughTargets, [1280, 40]);
    expect(result).toEqual({ size: [2048, 64], warnings: [], error: 0 });
    await expectSquare(page, pageWidth);
  }, 120_000);
});

test('records beyond what a texture holds cost one warning, and the rest are drawn', async () => {
  const page = await openWith(() => {
    const { getParameter } = WebGL2RenderingContext.prototype;
    WebGL2RenderingContext.prototype.getParameter = function (name) {
      return name === this.MAX_TEXTURE_SIZE ? 4 : getParameter.call(this, name);
    };
  });
  const { shot, codes } = await page.evaluate(async () => {
    const { world, shot, block } = await G.open({ width: 2, height: 1 });
    const codes = [];
    world.spawn(G.Camera());
    world.on(G.Warning, ({ code }) => codes.push(code));
    for (let i = 0; i <= 4 * 2048; i++) block({ x: i < 10 ? -0.5 : 0.5 }, { tint: i < 10 ? '#f00' : '#0f0' });
    return { shot: [shot(), shot(), shot()][2], codes };
  });
  expect({ first: picture(shot).rgb(0, 0), codes }).toEqual({ first: [255, 0, 0], codes: ['limit-exceeded'] });
});

test("a PNG's gamma does not change its numbers", async () => {
  const plain = png(1, 1, () => [128, 64, 200]);
  const chunk = Buffer.from('\0\0\0\x04gAMA\0\0\0\0\0\0\0\0', 'latin1');
  chunk.writeUInt32BE(100_000, 8);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, 12)), 12);
  const afterHeader = 33;
  const linear = Buffer.concat([plain.subarray(0, afterHeader), chunk, plain.subarray(afterHeader)]);
  const page = await openPage(undefined, {}, serveFiles({ 'normal.png': linear }));
  const shot = await page.evaluate(async () => {
    const { game, shot, block } = await G.open({ width: 1, height: 1, assets: 'mem' });
    block({}, { image: await game.assets.load('normal.png') });
    return shot();
  });
  expect(picture(shot).rgb(0, 0)).toEqual([128, 64, 200]);
});

test('an idle game keeps its context and its picture while twenty others come and go', async () => {
  const page = await openPage(undefined, {
    expectedLogs: /too many active WebGL contexts|loseContext: context already/i,
  });
  const isLost = await page.evaluate(async () => {
    const { view, block } = await G.open({ width: 8, height: 8 });
    block({}, { width: 8, height: 8, tint: '#f00' });
    // WebKitGTK does not show the first frame of a canvas that has no antialiasing.
    for (let i = 0; i < 2; i++) await new Promise((resolve) => requestAnimationFrame(() => resolve(view.frame(0))));
    // They are held, so that collecting them cannot make room.
    window.others = [];
    for (let i = 0; i < 20; i++) {
      const other = await G.open({ width: 1, height: 1 });
      other.shot();
      other.game.destroy();
      others.push(other);
    }
    return view.canvas.getContext('webgl2').isContextLost();
  });
  expect({ isLost, shown: picture(await page.screenshot()).rgb(4, 4) }).toEqual({ isLost: false, shown: [255, 0, 0] });
}, 120_000);

test('no draw lacks attribute 0, and no data texture is written again within two frames of a draw that read it', async () => {
  const page = await openPage();
  const result = await page.evaluate(async () => {
    const { world, view, block } = await G.open({ width: 32, height: 32, plugins: [G.modelPlugin] });
    world.spawn(G.Camera({ filters: [G.vignette()] }));
    const movers = [
      block({}, { ySort: true }),
      block({ y: 2 }, { ySort: true, billboard: 'full' }),
      world.spawn(G.Light()),
      world.spawn(G.Model({ model: G.createMesh({ positions: [0, 0, 0, 4, 0, 0, 0, 4, 0] }) })),
    ];
    world.spawn(G.Transform({ y: 8 }), G.Occluder({ shape: G.box(4, 4) }));
    const gl = view.canvas.getContext('webgl2');
    const { drawElements, texSubImage2D } = gl;
    const lastRead = new Map();
    const result = { draws: 0, bareDraws: 0, rewrites: 0, early: 0 };
    gl.drawElements = (...args) => {
      const program = gl.getParameter(gl.CURRENT_PROGRAM);
      const isRead = gl.getAttribLocation(program, 'gloamZero') === 0;
      result[isRead && gl.getVertexAttrib(0, gl.VERTEX_ATTRIB_ARRAY_ENABLED) ? 'draws' : 'bareDraws']++;
      const active = gl.getParameter(gl.ACTIVE_TEXTURE);
      for (let i = 0; i < gl.getProgramParameter(program, gl.ACTIVE_UNIFORMS); i++) {
        const { name, type } = gl.getActiveUniform(program, i);
        if (type !== gl.SAMPLER_2D && type !== gl.INT_SAMPLER_2D) continue;
        gl.activeTexture(gl.TEXTURE0 + gl.getUniform(program, gl.getUniformLocation(program, name)));
        lastRead.set(gl.getParameter(gl.TEXTURE_BINDING_2D), world.time.frame);
      }
      gl.activeTexture(active);
      drawElements.apply(gl, args);
    };
    gl.texSubImage2D = (...args) => {
      const age = world.time.frame - lastRead.get(gl.getParameter(gl.TEXTURE_BINDING_2D));
      result[age <= 2 ? 'early' : 'rewrites']++;
      texSubImage2D.apply(gl, args);
    };
    for (let i = 0; i < 8; i++) {
      for (const mover of movers) world.set(mover, G.Transform, { x: i });
      view.frame(1 / 60);
    }
    return result;
  });
  expect(result).toMatchObject({ bareDraws: 0, early: 0 });
  expect(result.draws).toBeGreaterThanOrEqual(8 * 3);
  expect(result.rewrites).toBeGreaterThanOrEqual(5 * 7);
});
