import { blob, color, MANY_GAMES, picture, strays, useBrowser, worstDifference } from '../support/browser.ts';

const openPage = useBrowser({ keepsPage: true });
const [RED, GREEN, BLUE, BLACK] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [0, 0, 0],
];

describe('materials', () => {
  test('a fragment function keeps batching and lighting, with attributes for each sprite', async () => {
    const page = await openPage();
    const { shots, draws } = await page.evaluate(async () => {
      const { world, shot, block, view } = await G.open({ width: 4, height: 1 });
      world.spawn(G.Environment({ ambient: [0.5, 0.5, 0.5] }));
      const material = G.defineMaterial({
        name: 'paint',
        constants: { blue: 0.2 },
        attributes: { red: 0.2, rest: [0, 0, 0, 0.4] },
        glsl: 'void shade(inout Surface surface) { surface.color.rgb *= vec3(red, rest.w, blue); }',
      })();
      // Spawned out of order, so that attributes must follow their sprites through the sort.
      const sprites = [0, 1, 2].map((i) => block({ x: i - 1.5, z: -i }, { material }));
      G.setConstants(world, sprites[0], { red: 1 });
      G.setConstants(world, sprites[1], { rest: [0, 0, 0, 0.8] });
      const shots = [shot()];
      const { draws } = view.stats;
      const map = G.createMap({
        source: G.createTileSource(G.createImage(1, 1), { tileWidth: 1, tileHeight: 1 }),
        layers: { ground: [[0]] },
      });
      const tilemap = world.spawn(G.Tilemap({ map }), G.Transform({ x: 1, y: 0.5 }));
      shot();
      world.set(tilemap, G.Tilemap, { material });
      G.setConstants(world, tilemap, { red: 0.8 });
      G.setConstants(world, sprites[2], { blue: 1 });
      G.resetConstants(world, sprites[0]);
      material.set({ blue: 0.4 });
      return { shots: [...shots, shot()], draws };
    });
    const lit = (...channels) => color(...channels.map((channel) => channel * 127.5));
    expect([draws, ...shots.map((shot) => picture(shot).pixels())]).toEqual([
      1,
      [lit(1, 0.4, 0.2), lit(0.2, 0.8, 0.2), lit(0.2, 0.4, 0.2), BLACK],
      [lit(0.2, 0.4, 0.4), lit(0.2, 0.8, 0.4), lit(0.2, 0.4, 1), lit(0.8, 0.4, 0.4)],
    ]);
  });

  test('the surface has its uv, place and picture; a vertex function moves it; includes and samplers work', async () => {
    const page = await openPage();
    const shots = await page.evaluate(async () => {
      const { world, shot, block } = await G.open({ width: 8, height: 8, filtering: 'nearest' });
      world.spawn(G.Camera(), G.Transform({ x: 100 }), G.Environment({ ambient: [0.2, 0.4, 0.6] }));
      const image = G.paint(12, 8, (x, y) => [x * 20, y * 20, 0]).crop({ x: 4, y: 0, width: 8, height: 8 });
      const sprite = block({ x: 100 }, { image });
      const shading = (body, rest = {}, values = {}) => {
        const glsl = `#include <color>\n#include <noise>\n#include <lighting>\nvoid shade(inout Surface s) { ${body} }`;
        world.set(sprite, G.Sprite, {
          material: G.defineMaterial({ name: 'probe', lighting: 'unlit', glsl, ...rest })(values),
        });
        return shot();
      };
      return [
        shading('s.color.rgb = vec3(s.uv, (s.position.x - 96.0) / 8.0);'),
        shading('s.color = picture(s.uv + vec2(1.0, 2.0) / pictureSize());'),
        shading('s.color.rgb = vec3(luminance(lightAt(s.relative, s.normal)));'),
        shading(
          's.color = texture(stripes, s.uv * 4.0);',
          { samplers: { stripes: { filtering: 'nearest', wrap: 'repeat' } } },
          { stripes: G.paint(2, 1, (x) => [x * 255, 0, 0]) },
        ),
        shading('s.color = vec4(1.0);', {
          vertexGlsl: 'vec3 displace(vec3 position, vec2 uv) { return vec3(0.0, -4.0 * uv.y, 0.0); }',
        }),
        shading(
          's.color.rgb = vec3(hash(s.position.xy), abs(noise(floor(s.position.xy)) - hash(s.position.xy)), 0.0);',
        ),
      ];
    });
    const formulas = [
      (x, y) => [(x + 4) / 8, (y + 4) / 8, (x + 4) / 8].map((share) => share * 255),
      (x, y) => (x > 3 || y > 2 ? BLACK : [(x + 8.5) * 20, (1.5 - y) * 20, 0]),
      () => 255 * (0.2 * 0.2126 + 0.4 * 0.7152 + 0.6 * 0.0722),
      (x) => ((x + 3.5) % 2) * 255,
      (_x, y) => (y < 0 ? 255 : 0),
    ];
    expect(formulas.map((formula, i) => strays(picture(shots[i]), formula))).toEqual(formulas.map(() => []));
    const noise = picture(shots[5]).pixels();
    expect([new Set(noise.map(([red]) => red)).size > 40, noise.every(([, green]) => green === 0)]).toEqual([
      true,
      true,
    ]);
  });

  test('one that fails is named once with its own line, is magenta, and can be mended while the game runs', async () => {
    const page = await openPage();
    const { shots, warnings } = await page.evaluate(async () => {
      const { world, shot, block } = await G.open({ width: 2, height: 1 });
      const warnings = [];
      world.on(G.Warning, ({ code, message }) => warnings.push(`${code}: ${message}`));
      world.spawn(G.Camera());
      const wrong = G.defineMaterial({
        name: 'wrong',
        glsl: '#include <noise>\nvoid shade(inout Surface s) {\n  s.color = oops;\n}',
      });
      block({ x: -0.5 }, { material: wrong() });
      block({ x: 0.5 }, { tint: '#0f0' });
      const shots = [shot() && shot()];
      for (const glsl of ['\n#include <nois>', 'void shade(inout Surface s) { s.color.gb *= 0.0; }'])
        shots.push(wrong.replace(glsl) ?? shot());
      return { shots, warnings };
    });
    expect(shots.map((shot) => picture(shot).pixels())).toEqual([
      [[255, 0, 255], GREEN],
      [[255, 0, 255], GREEN],
      [RED, GREEN],
    ]);
    expect(warnings).toEqual([
      expect.stringMatching(/^shader-failed: Material "wrong".*line 3: 'oops'/),
      expect.stringMatching(/line 2: .*no chunk nois/),
    ]);
  });
});

test("a sprite shows inside or outside its own mask's alpha, and others are untouched", async () => {
  const page = await openPage();
  const shot = await page.evaluate(async () => {
    const { shot, block } = await G.open({ width: 4, height: 4, filtering: 'nearest' });
    const image = G.paint(2, 1, (x) => [255, 255, 255, x ? 0 : 255]);
    const [left, right] = [false, true].map((flipX) =>
      block({}, { image, width: 4, height: 4, visible: false, flipX }),
    );
    [{ mask: left }, { mask: left, maskOutside: true }, { mask: right, tint: '#00f' }, {}].forEach((fields, row) =>
      block({ y: 1.5 - row }, { width: 4, tint: '#f00', ...fields }),
    );
    return shot();
  });
  expect(picture(shot).pixels()).toEqual([
    RED,
    RED,
    BLACK,
    BLACK,
    BLACK,
    BLACK,
    RED,
    RED,
    BLACK,
    BLACK,
    BLUE,
    BLUE,
    RED,
    RED,
    RED,
    RED,
  ]);
});

test('a pixi container is upright, sharp when zoomed, in draw order and lit', async () => {
  const page = await openPage();
  const shot = await page.evaluate(async () => {
    const { world, shot, block } = await G.open({ width: 8, height: 8, plugins: [G.pixiPlugin] });
    world.spawn(G.Camera({ zoom: 2 }), G.Environment({ ambient: [0.5, 1, 1] }));
    const container = new G.pixi.Graphics().rect(0, 0, 2, 0.5).fill('#f00').rect(0, 0.5, 2, 1.5).fill('#0f0');
    world.spawn(G.PixiContainer({ container }), G.Transform({ x: -1, y: 1, z: 1 }));
    block({}, { width: 4, height: 4, tint: '#00f' });
    block({ x: 1, y: -1, z: 2 }, { width: 2, height: 2, tint: '#000' });
    return shot();
  });
  const expected = (x, y) =>
    x > 0 && y < 0 ? BLACK : Math.max(Math.abs(x), Math.abs(y)) > 2 ? BLUE : y > 1 ? [127.5, 0, 0] : GREEN;
  expect(strays(picture(shot), expected)).toEqual([]);
});

test.each([
  ['container', 'A PixiContainer is not drawn'],
  ['filter', 'A filter of pixi.js is skipped'],
])('without pixiPlugin, a pixi %s is left out with one warning', async (kind, effect) => {
  const page = await openPage();
  const { shot, warnings } = await page.evaluate(async (kind) => {
    const { world, shot, block } = await G.open({ width: 1, height: 2 });
    const warnings = [];
    world.on(G.Warning, ({ message }) => warnings.push(message));
    const negative = new G.pixi.ColorMatrixFilter();
    negative.negative();
    const container = new G.pixi.Graphics().rect(-9, -9, 18, 18).fill('#0f0');
    world.spawn(G.Camera({ filters: kind === 'filter' ? [negative] : [] }));
    if (kind === 'container') world.spawn(G.PixiContainer({ container }), G.Transform({ z: 1 }));
    block({}, { image: G.paint(1, 2, (_x, y) => (y ? [0, 0, 255] : [255, 0, 0])) });
    return { shot: shot() && shot(), warnings };
  }, kind);
  expect(picture(shot).pixels()).toEqual([RED, BLUE]);
  expect(warnings).toEqual([`${effect}. Add pixiPlugin, from gloam/pixi, to the game's plugins.`]);
});

test("the clear colour does not leak into a pixi container's gaps on later frames", async () => {
  const page = await openPage();
  const shot = await page.evaluate(async () => {
    const { world, shot, block } = await G.open({ width: 8, height: 8, plugins: [G.pixiPlugin] });
    world.spawn(G.Camera({ clearColor: '#f00' }));
    block({ z: -1 }, { width: 8, height: 8, tint: '#00f' });
    world.spawn(
      G.PixiContainer({ container: new G.pixi.Graphics().rect(-4, -4, 1, 8).rect(3, -4, 1, 8).fill('#0f0') }),
    );
    return [shot(), shot(), shot()][2];
  });
  expect(strays(picture(shot), (x) => (Math.abs(x) > 3 ? GREEN : BLUE))).toEqual([]);
});

test('two materials with the same source keep their own constants from frame to frame', async () => {
  const page = await openPage();
  const shot = await page.evaluate(async () => {
    const { shot, block } = await G.open({ width: 2, height: 1 });
    const glsl = 'void shade(inout Surface surface) { surface.color.rgb = paint; }';
    [
      [1, 0, 0],
      [0, 1, 0],
    ].forEach((paint, i) =>
      block({ x: i - 0.5 }, { material: G.defineMaterial({ name: `twin ${i}`, constants: { paint }, glsl })() }),
    );
    return [shot(), shot()][1];
  });
  expect(picture(shot).pixels()).toEqual([[255, 0, 0], GREEN]);
});

describe('built-in filters', () => {
  /** The left half of a 96 x 8 picture has one colour, and the right half another. */
  async function filtered(makeFilters, left = '#fff', right = '#000') {
    const page = await openPage();
    await page.evaluate(
      async ([left, right]) => {
        Object.assign(window, await G.open({ width: 96, height: 8, plugins: [G.pixiPlugin] }));
        window.camera = world.spawn(G.Camera({ clearColor: right }));
        block({ x: -24 }, { width: 48, height: 8, tint: left });
      },
      [left, right],
    );
    return picture(await page.evaluate(`world.set(camera, G.Camera, { filters: (${makeFilters})() }) ?? shot()`));
  }
  /** The share of a Gaussian that lies left of the edge. */
  const leftShare = (x, deviation) => {
    let share = 0;
    for (let at = -200; at < 0; at += 0.01)
      share += (0.01 * Math.exp(-0.5 * ((at + 0.005 - x) / deviation) ** 2)) / (deviation * Math.sqrt(2 * Math.PI));
    return share;
  };
  const worstOfRow = ({ rgb }, expected) =>
    Math.max(...Array.from({ length: 96 }, (_, x) => Math.abs(rgb(x, 4)[0] - expected(x - 47.5))));

  test.each([2, 9])('blur of radius %d is a Gaussian, to within 2 per cent', async (radius) => {
    const image = await filtered(`() => [G.blur({ radius: ${radius} })]`);
    expect(worstOfRow(image, (x) => 255 * leftShare(x, radius))).toBeLessThan(5.1);
  });

  test('bloom spreads only what is over its threshold', async () => {
    const image = await filtered(() => [G.bloom({ threshold: 0.5, strength: 0.5, radius: 5 })], '#fff', '#404040');
    expect(worstOfRow(image, (x) => (x < 0 ? 255 : 64 + 127.5 * leftShare(x, 5)))).toBeLessThan(3);
  });

  test('colour grading follows its table', async () => {
    const image = await filtered(
      () => [G.colorGrade({ table: G.createColorTable((r, g, b) => [b, 1 - r, g / 2], 8) })],
      '#c86432',
      '#0af',
    );
    expect([image.rgb(0, 0), image.rgb(95, 0)]).toEqual([color(50, 55, 50), color(255, 255, 85)]);
  });

  test('pixelate gives each block the colour of its middle', async () => {
    expect(strays(await filtered(() => [G.pixelate({ size: 13 })]), (x) => (x + 48 < 52 ? 255 : 0))).toEqual([]);
  });

  test('crt darkens alternate lines, tints columns and bends the corners off', async () => {
    const flat = await filtered(() => [G.crt({ curvature: 0, scanLines: 0.5, stripes: 0.2 })], '#666', '#666');
    const expected = (x, y) =>
      [0, 1, 2].map((channel) => 102 * ((y + 3.5) % 2 ? 1 : 0.5) * ((x + 47.5) % 3 === channel ? 1.4 : 0.8));
    expect(strays(flat, expected)).toEqual([]);
    const bent = await filtered(() => [G.crt({ curvature: 0.5, scanLines: 0, stripes: 0 })], '#fff', '#fff');
    expect([bent.rgb(0, 0)[0], bent.rgb(95, 7)[0], bent.rgb(48, 4)[0]]).toEqual([0, 0, 255]);
  });

  test("pixi's filters run in the same chain", async () => {
    const image = await filtered(() => {
      const negative = new G.pixi.ColorMatrixFilter();
      negative.negative();
      const halve = G.defineFilter({
        name: 'halve',
        glsl: 'vec4 effect(vec2 uv) { return texture(scene, uv) * vec4(vec3(uv.y > 0.5 ? 0.5 : 1.0), 1.0); }',
      });
      return [halve(), negative, halve()];
    }, '#c00');
    expect(strays(image, (x, y) => (y > 0 ? (255 - (x < 0 ? 102 : 0)) / 2 : x < 0 ? 51 : 255))).toEqual([]);
  });
});

test('chains apply to one layer, to a camera and to the whole frame, and a pixi filter keeps its direction', async () => {
  const page = await openPage();
  const shot = await page.evaluate(async () => {
    const { world, shot, block } = await G.open({ width: 16, height: 16, plugins: [G.pixiPlugin] });
    const scale = G.defineFilter({
      name: 'scale',
      constants: { by: [1, 1, 1, 1] },
      glsl: 'vec4 effect(vec2 uv) { return texture(scene, uv) * by; }',
    });
    world.spawn(
      G.Camera({ filters: [scale({ by: [1, 0.5, 1, 1] })] }),
      G.Environment({ filters: [scale({ by: [0.8, 1, 1, 1] })] }),
    );
    const shadow = new G.pixi.DropShadowFilter({
      offset: { x: 0, y: 4 },
      blur: 0,
      alpha: 1,
      color: 0xff0000,
      pixelSize: { x: 0, y: 0 },
      quality: 1,
    });
    world.spawn(G.LayerFilters({ layer: 1, filters: [scale({ by: [1, 1, 0, 1] }), shadow] }));
    block({}, { width: 16, height: 16, tint: '#00f' });
    block({ y: 2 }, { width: 8, height: 4, layer: 1 });
    block({ x: 2, y: 2 }, { width: 4, height: 4, layer: 2 });
    return shot();
  });
  const { rgb } = picture(shot);
  expect([rgb(6, 2), rgb(6, 6), rgb(10, 6), rgb(6, 10)]).toEqual([
    BLUE,
    color(204, 127.5, 0),
    color(204, 127.5, 255),
    color(204, 0, 0),
  ]);
});

describe.each([
  ['with every effect on', false],
  ["with every effect, and pixi's containers and filters", true],
])('%s', (_, hasPixi) => {
  const setUp = async (prepare, options = {}) => {
    const page = await openPage(undefined, options, prepare);
    await page.evaluate((hasPixi) => {
      window.start = async (width, height) => {
        const opened = await G.open({ width: 48, height: 32, plugins: hasPixi ? [G.pixiPlugin] : [] });
        const { world, block } = opened;
        if (width) await opened.resize(width, height);
        const target = G.createTarget({ width: 8, height: 8 });
        const filters = [
          G.bloom(),
          ...(hasPixi ? [new G.pixi.ColorMatrixFilter()] : []),
          G.colorGrade({ table: G.createColorTable((r, g, b) => [g, r, b], 4) }),
        ];
        world.spawn(
          G.Camera({ resolution: 0.5, filters }),
          G.Environment({ ambient: '#445', filters: [G.crt()] }),
          G.Sun({ shadowResolution: 64, shadowArea: 64 }),
        );
        world.spawn(
          G.Camera({ target, layers: [0] }),
          G.Light({ radius: 40 }),
          G.LayerFilters({ layer: 1, filters: [G.blur({ radius: 1 })] }),
        );
        if (hasPixi)
          world.spawn(
            G.PixiContainer({ container: new G.pixi.Graphics().circle(-12, 0, 4).fill('#f80') }),
            G.Transform({ z: 1 }),
          );
        block({}, { image: G.paint(4, 4, (x, y) => [x * 60, y * 60, 99]), width: 48, height: 32 });
        block({ x: 9, z: 6 }, { image: target.image, layer: 1 }, G.Occluder());
        return opened;
      };
    }, hasPixi);
    return page;
  };
  const expectAllEqual = (shots) => {
    expect(new Set(picture(shots[0]).pixels().map(String)).size).toBeGreaterThan(100);
    expect(shots.map((shot) => worstDifference(picture(shot), picture(shots[0])))).toEqual(shots.map(() => 0));
  };

  test('a resize gives the picture of a fresh start', async () => {
    const page = await setUp();
    expectAllEqual(
      await page.evaluate(async () => {
        const { shot, resize } = await start();
        for (const size of [
          [48, 32],
          [20, 60],
          [0, 0],
          [71, 53],
        ])
          await resize(...size).then(shot);
        return [shot(), (await start(71, 53)).shot()];
      }),
    );
  });

  test('the picture survives two lost contexts, and the simulation never notices', async () => {
    const page = await setUp();
    const { shots, ticks } = await page.evaluate(async () => {
      const { world, shot, view } = await start();
      const shots = [shot()];
      const extension = view.canvas.getContext('webgl2').getExtension('WEBGL_lose_context');
      const after = (type, act) =>
        new Promise((resolve) => [
          view.canvas.addEventListener(type, () => setTimeout(resolve), { once: true }),
          act(),
        ]);
      for (let i = 0; i < 2; i++) {
        await after('webglcontextlost', () => extension.loseContext() ?? view.frame(1 / 60));
        view.frame(1 / 60);
        await after('webglcontextrestored', () => extension.restoreContext());
        shots.push(shot(1 / 60));
      }
      return { shots, ticks: world.time.tick };
    });
    expectAllEqual(shots);
    expect(ticks).toBe(6);
  });

  test('thirty games leave no context behind, and a live one keeps its picture and its count of GL objects', async () => {
    const page = await setUp(undefined, MANY_GAMES);
    const { shots, live, counts } = await page.evaluate(async () => {
      const objects = new Map();
      const { prototype } = WebGL2RenderingContext;
      for (const kind of ['Texture', 'Framebuffer', 'Buffer', 'Sampler', 'Renderbuffer']) {
        const [create, remove] = [prototype[`create${kind}`], prototype[`delete${kind}`]];
        prototype[`create${kind}`] = function () {
          const object = create.call(this);
          objects.set(this, (objects.get(this) ?? new Set()).add(object));
          return object;
        };
        prototype[`delete${kind}`] = function (object) {
          objects.get(this)?.delete(object);
          remove.call(this, object);
        };
      }
      const { shot, view, resize } = await start();
      const count = () => objects.get(view.canvas.getContext('webgl2')).size;
      const shots = [shot() && shot()];
      const counts = [count()];
      for (let i = 0; i < 30; i++) {
        const other = await (i % 10 === 0 ? start() : G.open({ width: 8, height: 8 }));
        other.shot();
        other.game.destroy();
        if (i % 10 === 0) shots.push(shot());
      }
      for (const width of [47, 46, 45, 48]) await resize(width, 32).then(shot);
      return {
        shots: [...shots, shot()],
        counts: [...counts, count()],
        live: [...objects.keys()].filter((gl) => !gl.isContextLost()).length,
      };
    });
    expectAllEqual(shots);
    expect([live, counts[1]]).toEqual([1, counts[0]]);
  });

  test("it runs under default-src 'self', and a screenshot is what the canvas shows", async () => {
    const page = await setUp((page) =>
      page.route(process.env.GLOAM_BLANK_URL, async (route) =>
        route.fulfill({
          // The blank page's own inline icon and style are not allowed either.
          body: (await (await route.fetch()).text()).replace(
            /<link rel="icon"[^>]*>|<style>[^]*<\/style>| style="[^"]*"/g,
            '',
          ),
          headers: { 'content-type': 'text/html', 'content-security-policy': "default-src 'self'" },
        }),
      ),
    );
    const { shot, bytes } = await page.evaluate(async () => {
      const { game, shot, view, block } = await start();
      block({ x: -20, z: 3 }, { image: await game.assets.load('cave/far.png'), width: 8, height: 8 });
      return { shot: shot(), bytes: [...new Uint8Array(await (await view.screenshot()).arrayBuffer())] };
    });
    expectAllEqual([shot, Buffer.from(bytes)]);
    expect(blob(picture(shot)).count).toBeGreaterThan(0);
  });
});
