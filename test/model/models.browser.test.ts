import { blob, color, picture, strays, useBrowser } from '../support/browser.ts';
import { png, serveFiles } from '../support/files.ts';
import { gltf, slide, square } from '../support/gltf.ts';
import { near } from '../support/helpers.ts';

const openPage = useBrowser({ keepsPage: true });

async function openModel(json, files = {}) {
  const page = await openPage(undefined, {}, serveFiles({ 'm.gltf': json, ...files }));
  await page.evaluate(async () => {
    Object.assign(window, await G.open({ width: 48, height: 24, plugins: [G.modelPlugin] }));
    window.entity = world.spawn(G.Model({ model: await game.assets.load('mem/m.gltf') }));
  });
  return page;
}
const inSquare = (x, y) => x > 0 && x < 8 && y > 0 && y < 8;

test("base colour, texture and vertex colours multiply, with glTF's linear colours shown rightly", async () => {
  const json = gltf((data) => ({
    meshes: [
      square(
        data,
        {
          TEXCOORD_0: data('VEC2', [
            [0, 1],
            [1, 1],
            [0, 0],
            [1, 0],
          ]),
          COLOR_0: data('VEC3', Array(4).fill([1, 0.214, 1])),
        },
        { material: 0 },
      ),
    ],
    nodes: [{ mesh: 0 }],
    materials: [{ pbrMetallicRoughness: { baseColorFactor: [1, 1, 0.214, 1], baseColorTexture: { index: 0 } } }],
    textures: [{ source: 0, sampler: 0 }],
    samplers: [{ magFilter: 9728 }],
    images: [{ uri: 'a.png' }],
  }));
  const page = await openModel(json, { 'a.png': png(2, 2, (x, y) => [x * 200, y * 200, 200]) });
  const expected = (x, y) => (inSquare(x, y) ? [x > 4 ? 200 : 0, y < 4 ? 100 : 0, 100] : [0, 0, 0]);
  expect(strays(picture(await page.evaluate('shot()')), expected)).toEqual([]);
});

test('a skin follows its joints by weight, and clips interpolate, step, curve and cross-fade', async () => {
  const json = gltf((data) => ({
    meshes: [
      square(data, {
        JOINTS_0: data('VEC4', Array(4).fill([0, 1, 0, 0])),
        WEIGHTS_0: data('VEC4', [
          [1, 0, 0, 0],
          [0.5, 0.5, 0, 0],
          [1, 0, 0, 0],
          [0.5, 0.5, 0, 0],
        ]),
      }),
    ],
    nodes: [{ mesh: 0, skin: 0, translation: [99, 0, 0] }, {}, {}],
    skins: [{ joints: [1, 2] }],
    animations: [
      slide(data, 'line', 2, [0, 32]),
      slide(data, 'step', 2, [-8, 32], 'STEP'),
      slide(data, 'curve', 2, [0, 0, 64, 0, 0, 0], 'CUBICSPLINE'),
    ],
  }));
  const page = await openModel(json);
  const shots = await page.evaluate(() => {
    const after = (clip, fade) => [G.playClip(world, entity, clip, { fade }), game.tick(30), shot()][2];
    return [shot(), after('curve'), after('line'), after('step'), after('line', 1)];
  });
  // The right edge moves half as far as the second joint. At the last, 'step' has looped to -8 and 'line' is at 16.
  expect(shots.map((one) => blob(picture(one)).count / 8)).toEqual([8, 12, 16, 4, 10]);
});

test.each([0, 100_000])(
  "a box is lit by its faces and its shadow ends where the sun's slope says, %d px away",
  async (origin) => {
    const page = await openPage();
    const shots = await page.evaluate(async (origin) => {
      const { world, shot } = await G.open({ width: 96, height: 48, plugins: [G.modelPlugin] });
      const positions = [0, 1, 2, 3, 4, 5, 6, 7].flatMap((i) => [i & 1 ? 0.5 : -0.5, i & 2 ? 0.5 : -0.5, i >> 2]);
      const indices = [
        [4, 5, 7, 6],
        [0, 2, 3, 1],
        [0, 1, 5, 4],
        [1, 3, 7, 5],
        [3, 2, 6, 7],
        [2, 0, 4, 6],
      ].flatMap(([a, b, c, d]) => [a, b, c, a, c, d]);
      const model = G.createMesh({ positions, indices });
      world.spawn(
        G.Camera(),
        G.Transform({ x: origin }),
        G.Environment({ ambient: '#000' }),
        G.Sun({ direction: [3, 0, -4], shadowArea: 256 }),
      );
      const floor = world.spawn(G.Transform({ x: origin, z: -1, scaleX: 200, scaleY: 200 }), G.Model({ model }));
      const box = world.spawn(
        G.Transform({ x: origin - 30, scaleX: -1, scaleZ: 2 }),
        G.Model({ model, scale: 20, tint: '#f00' }),
      );
      const shots = [shot(), world.set(floor, G.Model, { receiveShadow: false }) ?? shot()];
      world.set(floor, G.Model, { receiveShadow: true });
      world.set(box, G.Model, { castShadow: false, material: G.materials.unlit, alpha: 0.5 });
      return [...shots, shot()];
    }, origin);
    const expected = (shade, lid) => (x, y) => {
      if (x > -40 && x < -20 && Math.abs(y) < 10) return lid;
      const inside = Math.min(x + 20, 10 - x, 10 - Math.abs(y));
      return Math.abs(inside) < 1.1 ? undefined : Array(3).fill(inside > 0 ? shade : 204);
    };
    const formulas = [expected(0, [204, 0, 0]), expected(204, [204, 0, 0]), expected(204, [229.5, 102, 102])];
    expect(shots.map((one, i) => strays(picture(one), formulas[i]))).toEqual([[], [], []]);
  },
);

test('particles take light and a material, or are unlit, in order among sprites', async () => {
  const page = await openPage();
  const shot = await page.evaluate(async () => {
    const { world, shot, block } = await G.open({ width: 3, height: 1 });
    const material = G.defineMaterial({
      name: 'red',
      glsl: 'void shade(inout Surface surface) { surface.color.gb *= 0.0; }',
    })();
    const effect = G.createEffect({
      emitters: [-1, 0, 1].map((x) => ({ bursts: [{ count: 1 }], offset: [x, 0], lit: x !== 0 })),
    });
    world.spawn(G.Environment({ ambient: [0.5, 1, 1] }), G.Particles({ effect, material }));
    block({ z: -1 }, { width: 3, tint: '#00f' });
    block({ x: 1, z: 1 }, { tint: '#0f0' });
    return shot(0.1);
  });
  expect(picture(shot).pixels()).toEqual([color(127.5, 0, 0), [255, 0, 0], [0, 255, 0]]);
});

test('a Spine skeleton plays, mixes, changes skin and sends events, in draw order, with light and fog', async () => {
  const page = await openPage();
  const { shots, events, errors } = await page.evaluate(async () => {
    const { game, world, shot, block } = await G.open({ width: 80, height: 120, plugins: [G.spinePlugin] });
    const robot = world.spawn(G.Spine({ skeleton: await game.assets.load('robot/robot.json', G.SpineSkeleton) }));
    const events = [];
    for (const type of [G.SpineEvent, G.SpineDone])
      world.on(type, robot, ({ animation, name, int }) => events.push([animation, name, int].join()));
    const after = (ticks, act) => [act(), game.tick(ticks), shot()][2];
    const shots = [
      shot(),
      after(30, () => G.playSpine(world, robot, 'wave')),
      after(15, () => G.playSpine(world, robot, 'hop', { loop: false, mix: 0.5 })),
      after(60, () => {
        world.set(robot, G.Spine, { skins: ['red'] });
        world.spawn(
          G.Environment({ ambient: [0.5, 0.5, 0.5], fogColor: '#00f', fogDensity: 0.5, fogNear: 0, fogFar: 1 }),
        );
        block({ y: 12, z: 1 }, { width: 4, height: 4, tint: '#0f0', lit: false });
      }),
    ];
    const acts = [() => G.playSpine(world, robot, 'wav'), () => world.set(robot, G.Spine, { skins: ['rad'] })];
    const errors = await Promise.all(acts.map((act) => Promise.try(act).catch(({ message }) => message)));
    game.destroy();
    return { shots, events, errors };
  });
  const [rest, waving, mixing, dressed] = shots.map(picture);
  const arm = (image) => blob(image, ([r, , b]) => r > 200 && b < 80);
  const head = (image) => blob(image, ([r, , b]) => r < 100 && b > 200);
  // Raised, the arm shows 4 x 12 pixels above the body, and 2 x 4 beside it.
  expect([arm(rest), arm(waving), head(rest).y - head(mixing).y]).toEqual(
    near([{ x: 59, y: 41 }, { y: (48 * 30 + 8 * 38) / 56 }, 8], 0),
  );
  expect([dressed.rgb(40, 33), dressed.rgb(40, 48)]).toEqual([color(60, 18, 14 + 127.5), [0, 255, 0]]);
  expect([events, errors]).toEqual([
    ['hop,landed,7', 'hop,,'],
    [expect.stringContaining('"wave"'), expect.stringContaining('"red"')],
  ]);
});
