import { color, picture, useBrowser } from '../support/browser.ts';

const openPage = useBrowser({ keepsPage: true });

test('every way of drawing apart gives the picture that is drawn directly', async () => {
  const page = await openPage();
  const { faults, compared, distinct } = await page.evaluate(async () => {
    const { world, block, bytes, empty } = await G.open({ width: 16, height: 16, plugins: [G.pixiPlugin] });
    const target = G.createTarget({ width: 16, height: 16, depth: true, stencil: true });
    const straight = G.defineFilter({
      name: 'straight',
      glsl: 'vec4 effect(vec2 uv) { vec4 c = texture(scene, uv); return c.a > 0.0 ? c : vec4(0.0); }',
    });
    // Every edge lies on a multiple of 4, so that a lower resolution loses nothing. No colour reaches white.
    const fill = (blends, masking) => {
      block({}, { width: 16, height: 16, tint: '#405070' });
      block({ x: -4, z: 1 }, { width: 8, height: 16, tint: '#603010' });
      const mask = masking ? block({ y: 4 }, { width: 16, height: 8, visible: false }) : undefined;
      const look = { layer: 1, mask, maskOutside: masking === 'outside' };
      block({ x: 6, z: -1 }, { ...look, width: 4, height: 16, tint: '#306020' });
      blends.forEach((blend, z) => {
        const tint = ['#604020', '#206040', '#402060', '#505010'][z];
        block({ x: 2, y: z % 2 ? 2 : -2, z }, { ...look, width: 12, height: 12, tint, blend, alpha: 0.9 - z / 8 });
      });
    };
    const under = (camera) =>
      [world.spawn(G.Camera({ layers: [0] })), { layers: [1], order: 1, clear: false, ...camera }][1];
    const kinds = {
      plain: () => ({}),
      overlay: () => under(),
      inset: () => under({ viewport: { x: 0.5, y: 0, width: 0.5, height: 0.5 }, viewWidth: 8, viewHeight: 8 }),
      target() {
        world.spawn(G.Camera({ layers: [5] }), G.Sprite({ image: target.image, layer: 5 }));
        return { target, layers: [0, 1] };
      },
    };
    const ways = {
      'layer filter': { layer: [G.copyFilter()] },
      'camera filter': { camera: { filters: [straight(), G.blur({ radius: 0 }), G.vignette({ strength: 0 })] } },
      'low resolution': { camera: { resolution: 0.5 } },
      multisampling: { camera: { samples: 4 } },
      'high range': { camera: { filters: [G.toneMap({ knee: 0.99 })] } },
      'all at once': {
        layer: [new G.pixi.ColorMatrixFilter(), straight()],
        camera: { resolution: 0.5, samples: 4, filters: [G.copyFilter()] },
        frame: [G.toneMap({ knee: 0.99 })],
      },
    };
    const scenes = [
      [['alpha']],
      [['add'], 'inside'],
      [['multiply'], 'outside'],
      [['screen']],
      [['screen', 'multiply']],
      [['add', 'alpha', 'multiply', 'screen'], 'outside'],
      [['multiply', 'screen', 'alpha', 'add'], 'inside'],
    ];
    const draw = (kind, scene, { camera, layer = [], frame = [] }) => {
      empty();
      fill(...scene);
      world.spawn(G.Camera({ ...kind(), ...camera }));
      world.spawn(G.LayerFilters({ layer: 1, filters: layer }), G.Environment({ filters: frame }));
      return bytes();
    };
    const [faults, pictures] = [[], new Set()];
    let compared = 0;
    for (const [kindName, kind] of Object.entries(kinds)) {
      for (const scene of scenes) {
        const direct = draw(kind, scene, {});
        pictures.add(direct.join());
        for (const [name, way] of Object.entries(ways)) {
          const worst = Math.max(...Array.from(draw(kind, scene, way), (byte, i) => Math.abs(byte - direct[i])));
          // Each 8-bit picture on the way rounds once.
          if (worst > 3) faults.push(`${kindName} camera, ${scene}, ${name}: off by ${worst}`);
          compared++;
        }
      }
    }
    return { faults, compared, distinct: pictures.size };
  });
  expect({ faults, compared }).toEqual({ faults: [], compared: 4 * 7 * 6 });
  expect(distinct).toBeGreaterThanOrEqual(12);
});

test('filters act on what is added, screened and multiplied, and paint their own colour once', async () => {
  const page = await openPage();
  const seen = await page.evaluate(async () => {
    const { world, block, bytes, empty } = await G.open({ width: 2, height: 1 });
    const effect = (name, result) =>
      G.defineFilter({ name, glsl: `vec4 effect(vec2 uv) { vec4 c = texture(scene, uv); return ${result}; }` })();
    const [swap, wash] = [effect('swap', 'c.bgra'), effect('wash', 'mix(c, vec4(0.0, 1.0, 0.0, 1.0), 0.5)')];
    const draw = (blend, filter) => {
      empty();
      world.spawn(G.Camera(), G.LayerFilters({ layer: 1, filters: [filter] }));
      block({}, { width: 2, height: 1, tint: [0.4, 0.4, 0.4] });
      block({ x: -0.5 }, { tint: [0.5, 0, 0], blend, layer: 1 });
      const data = [...bytes()];
      return { on: data.slice(0, 3), beside: data.slice(4, 7) };
    };
    return Object.fromEntries(
      ['add', 'screen', 'multiply'].map((blend) => [blend, { swapped: draw(blend, swap).on, ...draw(blend, wash) }]),
    );
  });
  const results = (red, other) => ({
    swapped: color(other, other, red),
    on: color(red / 2, other / 2 + 127.5, other / 2),
    beside: color(51, 178.5, 51),
  });
  expect(seen).toEqual({ add: results(229.5, 102), screen: results(178.5, 102), multiply: results(51, 0) });
});

test("an overlay camera's filters leave the cameras under it alone, but a target to itself keeps its trails", async () => {
  const page = await openPage();
  const { overlaid, trail } = await page.evaluate(async () => {
    const { world, block, bytes, empty } = await G.open({ width: 2, height: 1 });
    const glsl = 'vec4 effect(vec2 uv) { return texture(scene, uv) * vec4(0.5, 0.5, 0.5, 1.0); }';
    const filters = [G.defineFilter({ name: 'dim', glsl })()];
    world.spawn(G.Camera({ layers: [0] }));
    world.spawn(G.Camera({ layers: [1], order: 1, clear: false, filters }));
    block({}, { width: 2, height: 1 });
    block({ x: -0.5 }, { layer: 1 });
    const overlaid = [...bytes()];
    empty();
    const target = G.createTarget({ width: 2, height: 1 });
    world.spawn(G.Camera({ target, layers: [1], clear: false, filters }));
    world.spawn(G.Camera({ layers: [0] }), G.Sprite({ image: target.image }));
    const spark = block({ x: -0.5 }, { layer: 1 });
    bytes();
    world.despawn(spark);
    return { overlaid, trail: [...bytes()] };
  });
  expect({ own: overlaid.slice(0, 3), under: overlaid.slice(4, 7), trail: trail.slice(0, 3) }).toEqual({
    own: color(128, 128, 128),
    under: [255, 255, 255],
    trail: color(64, 64, 64),
  });
});

test("a filtered layer's cut-outs still hide what is behind them on higher layers", async () => {
  const page = await openPage();
  const data = await page.evaluate(async () => {
    const { world, block, bytes } = await G.open({ width: 2, height: 1 });
    world.spawn(G.Camera(), G.LayerFilters({ filters: [G.copyFilter()] }));
    block({ x: -0.5, z: 10 }, { tint: '#f00', depth: 'cutout' });
    block({}, { width: 2, height: 1, tint: '#00f', depth: 'translucent', layer: 1 });
    return [...bytes()];
  });
  expect({ hidden: data.slice(0, 3), open: data.slice(4, 7) }).toEqual({ hidden: [255, 0, 0], open: [0, 0, 255] });
});

test('a blur has its radius in design pixels, on any target and in any window', async () => {
  const page = await openPage();
  const deviations = await page.evaluate(async () => {
    const { world, block, bytes, empty, resize, view } = await G.open({ width: 64, height: 8 });
    const filters = [G.blur({ radius: 5 })];
    const onTarget = (width, height) => {
      const target = G.createTarget({ width, height });
      world.spawn(G.Camera({ target, layers: [0], filters }));
      world.spawn(G.Camera({ layers: [1] }), G.Sprite({ image: target.image, width: 64, height: 8, layer: 1 }));
    };
    const layered = (resolution) =>
      world.spawn(G.Camera({ resolution, upscale: 'linear' }), G.LayerFilters({ filters }));
    const cases = {
      canvas: () => world.spawn(G.Camera({ filters })),
      'low resolution': () => layered(0.5),
      'high resolution': () => layered(2),
      'small target': () => onTarget(32, 4),
      'large target': () => onTarget(128, 16),
    };
    const deviations = {};
    for (const scale of [1, 2]) {
      await resize(64 * scale, 8 * scale);
      for (const [name, spawn] of Object.entries(cases)) {
        empty();
        spawn();
        block({ x: 50 }, { width: 100, height: 100 });
        const row = bytes().filter((_, i) => i % 4 === 0 && i < view.canvas.width * 4);
        // The slope of a blurred edge is the Gaussian itself.
        const variance = row.reduce(
          (sum, v, x) => sum + ((v - (row[x - 1] ?? v)) / 255) * (x - row.length / 2) ** 2,
          0,
        );
        deviations[`${name} x ${scale}`] = (Math.sqrt(variance) * 64) / row.length;
      }
    }
    return deviations;
  });
  expect(Object.entries(deviations).filter(([, deviation]) => !(Math.abs(deviation - 5) < 0.5))).toEqual([]);
});

test('a mask cuts the shadow of each sprite as it cuts the sprite, at any height', async () => {
  const page = await openPage();
  const shots = await page.evaluate(async () => {
    const { world, block, shot, empty } = await G.open({ width: 64, height: 32 });
    return [false, true].map((maskOutside) => {
      empty();
      world.spawn(G.Camera(), G.Environment({ ambient: '#333' }));
      world.spawn(G.Sun({ direction: [1, 0, -1], shadowArea: 128, shadowResolution: 256, shadowFilter: 'hard' }));
      block({}, { width: 64, height: 32, castShadow: false });
      const mask = block({ x: -24 }, { width: 4, height: 32, visible: false, castShadow: false });
      block({ x: -24, y: 8, z: 24 }, { width: 16, height: 8, mask, maskOutside });
      block({ x: -24, y: -8, z: 44 }, { width: 16, height: 8, mask, maskOutside });
      return shot();
    });
  });
  const [inside, outside] = shots.map(picture).map(({ rgb }) => {
    const isShaded = (x, y) => rgb(x, y)[0] < 60;
    return { low: isShaded(32, 8), lowRim: isShaded(37, 8), high: isShaded(52, 24), highRim: isShaded(57, 24) };
  });
  expect(inside).toEqual({ low: true, lowRim: false, high: true, highRim: false });
  expect(outside).toEqual({ low: false, lowRim: true, high: false, highRim: true });
});

test('multisampling gives the pixels of an edge their share, and leaves no seam between neighbours', async () => {
  const page = await openPage();
  const errors = await page.evaluate(async () => {
    const { world, block, bytes, empty } = await G.open({ width: 32, height: 8 });
    const rotation = Math.atan(1 / 8);
    const measure = (samples, filters = []) => {
      empty();
      world.spawn(G.Camera({ samples, filters }), G.LayerFilters({ filters }));
      // Two blocks meet in the middle, under the line y = x / 8.
      for (const side of [0, 1]) block({ rotation }, { width: 50, height: 50, anchor: [side, 1] });
      const data = bytes();
      let [worst, total] = [0, 0];
      for (let i = 0; i < 32 * 8; i++) {
        const [x, y] = [(i % 32) + 0.5 - 16, Math.floor(i / 32) - 4];
        const error = Math.abs(data[i * 4] / 255 - Math.min(1, Math.max(0, x / 8 - y)));
        [worst, total] = [Math.max(worst, error), total + error];
      }
      return { worst, mean: total / 32 };
    };
    return { plain: measure(1), smooth: measure(4), filtered: measure(4, [G.copyFilter()]), most: measure(16) };
  });
  expect(errors.plain.mean).toBeGreaterThan(0.2);
  expect(errors.smooth.mean).toBeLessThan(0.1);
  expect(errors.smooth.worst).toBeLessThan(0.2);
  expect(errors.filtered).toEqual(errors.smooth);
  expect(errors.most.mean).toBeLessThan(0.1);
});

test('tone mapping keeps the hue and the order of bright colours, in any chain, and makes do without floats', async () => {
  const page = await openPage();
  const seen = await page.evaluate(async () => {
    const { world, block, bytes, empty, view } = await G.open({ width: 3, height: 1 });
    const draw = (holder, constants) => {
      empty();
      const filters = (name) => (name === holder ? [G.toneMap({ knee: 0.5, whitening: 0, ...constants })] : []);
      world.spawn(G.Camera({ filters: filters('camera') }), G.LayerFilters({ filters: filters('layer') }));
      world.spawn(G.Environment({ ambient: [4, 4, 4], filters: filters('frame') }));
      [0.1, 0.5, 1].forEach((level, x) => block({ x: x - 1 }, { tint: [level, level / 2, 0] }));
      const data = [...bytes()];
      return [0, 4, 8].map((at) => data.slice(at, at + 3));
    };
    const seen = Object.fromEntries(['none', 'camera', 'layer', 'frame'].map((holder) => [holder, draw(holder)]));
    seen.exposed = draw('camera', { exposure: 0.125 })[2];
    view.capabilities.halfFloatTargets = false;
    return { ...seen, narrow: draw('camera')[2] };
  });
  // Peaks of 2 and 4 are 1.5 and 3.5 above the knee, and take 1.5 / 2 and 3.5 / 4 of the room above it.
  const fitted = [color(104, 52, 0), color(223, 112, 0), color(239, 120, 0)];
  expect(seen).toEqual({
    none: [color(104, 52, 0), [255, 255, 0], [255, 255, 0]],
    camera: fitted,
    layer: fitted,
    frame: fitted,
    exposed: color(128, 64, 0),
    narrow: color(191, 191, 0),
  });
});
