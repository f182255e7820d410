import { color, useBrowser } from '../support/browser.ts';

const openPage = useBrowser({ keepsPage: true });

test('mipmaps take the shimmer out of sprites, tiles, text and a slanting floor, and keep their brightness', async () => {
  const page = await openPage();
  const measures = await page.evaluate(async () => {
    const { game, world, bytes, empty } = await G.open({ width: 16, height: 16, filtering: 'nearest', assets: '/' });
    const noise = G.paint(256, 256, () => Array(3).fill(world.random.next() < 0.5 ? 0 : 255));
    const map = await game.assets.load('dungeon/dungeon.ldtk').then((project) => project.level('Vault').map);
    const text = Array(30).fill('Mipmaps keep this steady. '.repeat(3)).join('\n');
    const scenes = {
      sprite: () => [G.Sprite({ image: noise }), {}],
      floor: () => [G.Sprite({ image: noise, fill: 'repeat', width: 9000, height: 9000 }), { rotationX: 1.2 }],
      tiles: () => [G.Tilemap({ map, lit: false }), { x: 130, y: -100 }, 4],
      text: () => [G.Label({ text }), {}],
    };
    const measure = (scene, minify) => {
      empty();
      G.setSampling(world, { minify });
      const [part, place, smoothing = 1] = scene();
      const samples = minify === 'mipmap' ? smoothing : 1;
      world.spawn(part);
      const camera = world.spawn(
        G.Transform(place),
        G.Camera({ zoom: 0.15, projection: 'perspective', distance: 60, samples }),
      );
      const frames = Array.from({ length: 8 }, (_, step) => {
        world.set(camera, G.Transform, { x: (place.x ?? 0) + step * 0.7 });
        game.tick();
        return bytes().filter((_, i) => i % 4 === 1);
      });
      // Under a steady pan of a tenth of a pixel, a pixel should change steadily. Shimmer is how much it does not.
      const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
      const jerks = frames
        .slice(2)
        .flatMap((frame, step) => Array.from(frame, (v, i) => Math.abs(v - 2 * frames[step + 1][i] + frames[step][i])));
      return { shimmer: mean(jerks), brightness: mean(frames.flatMap((frame) => [...frame])) };
    };
    return Object.entries(scenes).map(([name, scene]) => ({
      name,
      plain: measure(scene, 'auto'),
      mipmapped: measure(scene, 'mipmap'),
    }));
  });
  // Where two tiles meet, a pixel can show only four shares of each, however well their pictures are filtered.
  const gain = { sprite: 50, floor: 20, text: 15, tiles: 3.5 };
  expect(measures.filter(({ name, plain, mipmapped }) => !(mipmapped.shimmer < plain.shimmer / gain[name]))).toEqual(
    [],
  );
  expect(
    measures.filter(({ plain, mipmapped }) => Math.abs(mipmapped.brightness / plain.brightness - 1) > 0.1),
  ).toEqual([]);
});

test('no frame bleeds into another, however they are packed, and each keeps its own mean', async () => {
  const page = await openPage();
  const { bleeding, means, seen } = await page.evaluate(async () => {
    const { world, block, bytes, empty } = await G.open({ width: 8, height: 8 });
    G.setSampling(world, { minify: 'mipmap', smoothPixels: true });
    // Each frame is red, with a rim of half that, and touches green on every side.
    const places = [
      { x: 1, y: 1, width: 16, height: 16 },
      { x: 19, y: 3, width: 37, height: 21 },
      { x: 5, y: 27, width: 3, height: 29 },
      { x: 29, y: 27, width: 32, height: 32 },
    ];
    const within = ({ x, y, width, height }, u, v, rim) =>
      u >= x + rim && u < x + width - rim && v >= y + rim && v < y + height - rim;
    const sheet = G.paint(61, 59, (u, v) => {
      const place = places.find((one) => within(one, u, v, 0));
      return place ? [within(place, u, v, 1) ? 240 : 120, 0, 0] : [0, 255, 0];
    });
    const [bleeding, means] = [[], []];
    let seen = 0;
    const draw = (place, look) => {
      empty();
      world.spawn(G.Camera());
      block(place, look);
      return bytes();
    };
    for (const [index, place] of places.entries()) {
      // The sheet has been drawn before each frame is cut from it.
      draw({}, { image: sheet, width: 8, height: 8 });
      const image = sheet.crop(place);
      for (const scale of [0.7, 0.3, 0.11, 0.05]) {
        for (const [filtering, fill] of [
          ['nearest', 'stretch'],
          ['linear', 'repeat'],
        ]) {
          const size = fill === 'repeat' ? { width: 400, height: 400 } : {};
          const data = draw(
            { x: 0.3, rotation: scale * 3, scaleX: scale, scaleY: scale * 1.5 },
            { image, filtering, fill, ...size },
          );
          if (data.some((byte, i) => i % 4 === 1 && byte > 1)) bleeding.push({ index, scale, fill });
          seen += data.some((byte, i) => i % 4 === 0 && byte > 100);
        }
      }
      if (place.width === place.height)
        means.push(Math.max(...draw({ x: 0.5, y: 0.5 }, { image, width: 1, height: 1 }).filter((_, i) => i % 4 === 0)));
    }
    return { bleeding, means, seen };
  });
  expect(bleeding).toEqual([]);
  expect(seen).toBeGreaterThan(24);
  expect(means).toEqual(color(120 + 120 * (14 / 16) ** 2, 120 + 120 * (30 / 32) ** 2));
});

test('smooth pixels are as wide as each other at any zoom or angle, and exact at a whole zoom', async () => {
  const page = await openPage();
  const errors = await page.evaluate(async () => {
    const { world, block, bytes, empty } = await G.open({ width: 24, height: 24, filtering: 'nearest' });
    const image = G.paint(32, 32, (x, y) => Array(3).fill(((x + y) % 2) * 255));
    const error = (smoothPixels, zoom, rotation) => {
      empty();
      G.setSampling(world, { smoothPixels }, image);
      world.spawn(G.Camera({ zoom }));
      block({ rotation }, { image });
      const data = bytes();
      const [cos, sin] = [Math.cos(rotation) / zoom, Math.sin(rotation) / zoom];
      let worst = 0;
      for (let i = 0; i < 24 * 24; i++) {
        let white = 0;
        for (let j = 0; j < 400; j++) {
          const [x, y] = [
            (i % 24) - 12 + ((j % 20) + 0.5) / 20,
            Math.floor(i / 24) - 12 + (Math.floor(j / 20) + 0.5) / 20,
          ];
          white += (Math.floor(16 + x * cos + y * sin) + Math.floor(16 + x * sin - y * cos)) % 2;
        }
        worst = Math.max(worst, Math.abs(data[i * 4] / 255 - white / 400));
      }
      return worst;
    };
    return {
      hard: error(false, 2.4, 0),
      whole: error(true, 3, 0),
      zoomed: error(true, 2.4, 0),
      turned: error(true, 3.3, 0.4),
    };
  });
  expect(errors.hard).toBeGreaterThan(0.35);
  expect(errors.whole).toBeLessThan(0.005);
  expect(errors.zoomed).toBeLessThan(0.02);
  expect(errors.turned).toBeLessThan(0.15);
});

test("smooth edges keep a sprite's area as it moves and turns, however small it is", async () => {
  const page = await openPage();
  const areas = await page.evaluate(async () => {
    const { world, block, bytes, empty } = await G.open({ width: 12, height: 12 });
    G.setSampling(world, { smoothEdges: true });
    const area = (place, width, height) => {
      empty();
      world.spawn(G.Camera());
      block(place, { width, height });
      return bytes().reduce((sum, byte, i) => sum + (i % 4 === 0 ? byte / 255 : 0), 0);
    };
    return {
      moved: area({ x: 0.3, y: 0.45 }, 2.5, 3.2),
      turned: area({ x: 0.2, rotation: 0.5 }, 2.5, 3.2),
      mirrored: area({ x: 0.3, scaleX: -1 }, 2.5, 3.2),
      speck: area({ x: 0.1, y: 0.9 }, 0.5, 0.4),
    };
  });
  const eight = expect.closeTo(8, 0.5);
  expect(areas).toEqual({ moved: eight, turned: eight, mirrored: eight, speck: expect.closeTo(0.2, 1.5) });
});

test('minifying is chosen apart from magnifying, for each image of a batch, and comes back after a lost context', async () => {
  const page = await openPage();
  const seen = await page.evaluate(async () => {
    const { world, block, bytes, view } = await G.open({ width: 4, height: 4 });
    world.spawn(G.Camera());
    ['auto', 'nearest', 'linear', 'mipmap'].forEach((minify, row) => {
      // The middle of the whole picture lies between a black texel and a white one.
      const image = G.paint(4, 4, (x) => Array(3).fill(x === 2 ? 255 : 0));
      G.setSampling(world, { minify }, image);
      const [y, part] = [row - 1.5, image.crop({ x: 1, y: 0, width: 2, height: 1 })];
      block({ x: -1.5, y }, { image, width: 1, height: 1, filtering: 'nearest' });
      block({ x: -0.5, y }, { image, width: 1, height: 1, filtering: 'linear' });
      block({ x: 2, y }, { image: part, width: 4, height: 1, filtering: row % 2 ? 'linear' : 'nearest' });
    });
    const rows = () => {
      const data = bytes();
      return [0, 16, 32, 48].map((at) => [data[at], data[at + 4], data[at + 12]]);
    };
    const before = rows();
    const context = view.canvas.getContext('webgl2').getExtension('WEBGL_lose_context');
    const once = (name) =>
      new Promise((done) => view.canvas.addEventListener(name, () => setTimeout(done), { once: true }));
    await Promise.all([once('webglcontextlost'), context.loseContext()]);
    await Promise.all([once('webglcontextrestored'), context.restoreContext()]);
    return { before, after: rows() };
  });
  const rows = [color(0, 128, 0), color(0, 0, 64), color(128, 128, 0), color(64, 64, 64)];
  expect(seen).toEqual({ before: rows, after: rows });
});

test('a sampler has a wrap for each axis, and a filter for each direction of scaling', async () => {
  const page = await openPage();
  const seen = await page.evaluate(async () => {
    const { world, bytes } = await G.open({ width: 1, height: 1 });
    const map = G.paint(4, 4, (x, y) => [x === 0 ? 255 : 0, y === 3 ? 255 : 0, 0]);
    const camera = world.spawn(G.Camera());
    const read = (options, at, span) => {
      const glsl = 'vec4 effect(vec2 uv) { return textureGrad(map, at, vec2(span, 0.0), vec2(0.0, span)); }';
      const filter = G.defineFilter({ name: 'read', constants: { at, span }, samplers: { map: options }, glsl });
      world.set(camera, G.Camera, { filters: [filter({ map })] });
      return [...bytes().slice(0, 2)];
    };
    const crisp = { filtering: 'nearest', minify: 'mipmap' };
    return {
      across: read({ wrapX: 'repeat' }, [1.125, 1.125], 0.01),
      upward: read({ wrap: 'repeat', wrapX: 'clamp' }, [1.125, 1.125], 0.01),
      magnified: read(crisp, [0.2, 0.3], 0.01),
      minified: read(crisp, [0.2, 0.3], 1),
    };
  });
  expect(seen).toEqual({ across: [255, 0], upward: [0, 255], magnified: [255, 0], minified: color(64, 64) });
});
