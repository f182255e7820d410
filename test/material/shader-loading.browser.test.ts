import { picture, useBrowser, worstDifference } from '../support/browser.ts';

const openPage = useBrowser();

/** Runs in the page. `linksOf` counts the programs that an act links, and `isCompiling` holds them all back. */
function watchLinks() {
  const gl = WebGL2RenderingContext.prototype;
  const { linkProgram, getExtension, getProgramParameter } = gl;
  const COMPLETION_STATUS_KHR = 0x91b1;
  let count = 0;
  gl.linkProgram = function (program) {
    count++;
    linkProgram.call(this, program);
  };
  gl.getExtension = function (name) {
    return name === 'KHR_parallel_shader_compile' ? { COMPLETION_STATUS_KHR } : getExtension.call(this, name);
  };
  gl.getProgramParameter = function (program, name) {
    return name === COMPLETION_STATUS_KHR ? !window.isCompiling : getProgramParameter.call(this, program, name);
  };
  window.linksOf = async (act) => {
    const before = count;
    await act();
    return count - before;
  };
}
const openWatched = () => openPage(undefined, {}, (page) => page.addInitScript(watchLinks));

test('a program with spare features draws the picture that the exact one does', async () => {
  const page = await openWatched();
  const { exact, spare, links } = await page.evaluate(async () => {
    const { Environment, Light, Model, Occluder, Sprite, Sun, Transform } = G;
    const art = (i) => G.paint(8, 8, (x, y) => [x * 30, y * 30, i * 30, 128 + x * 16]);
    const rich = G.withTextures(art(0), { normal: G.paint(8, 8, () => [190, 128, 230]), emissive: art(1) });
    const model = G.createMesh({ positions: [0, 0, 1, 14, 0, 1, 0, 14, 6] });
    const dusk = [Environment({ ambient: '#446' })];
    const lamp = (fields) => [Transform({ x: -6 }), Light({ radius: 30, height: 8, ...fields })];
    const wall = [Transform({ x: 2 }), Occluder({ shape: G.box(2, 6) })];
    const many = [2, 3, 4, 5, 6, 7].map((i) => [Transform({ x: i * 4 - 18, y: -10 }), Sprite({ image: art(i) })]);
    const scenes = {
      plain: [],
      ambient: [dusk],
      point: [dusk, lamp()],
      spot: [dusk, lamp({ type: 'spot' })],
      hardShadow: [dusk, lamp({ penetration: 0 }), wall],
      sunAlone: [dusk, [Sun({ shadows: false })]],
      sunShadow: [dusk, [Sun({ shadowArea: 64, shadowResolution: 64 })]],
      unlit: [dusk, lamp(), [Sprite({ image: art(2), lit: false, layer: 1 })]],
      unshadowed: [dusk, lamp({ penetration: 0 }), wall, [Sprite({ image: art(3), width: 24, receiveShadow: false })]],
      manyTextures: [dusk, lamp(), ...many],
    };
    const draw = async (prepared) => {
      const { game, world, shot } = await G.open({ width: 32, height: 32, plugins: [G.modelPlugin] });
      G.prepareShaders(world, ...prepared);
      shot();
      const shots = {};
      const links = await linksOf(() => {
        for (const [name, things] of Object.entries(scenes)) {
          const all = [[Sprite({ image: art(0), width: 32, height: 32 })], [Model({ model })], ...things];
          const entities = all.map((parts) => world.spawn(...parts));
          shots[name] = shot();
          for (const entity of entities) world.despawn(entity);
        }
      });
      game.destroy();
      return { shots, links };
    };
    const exact = await draw([]);
    const spare = await draw([
      Sprite({ image: rich, billboard: 'full' }),
      Sprite({ image: rich, receiveShadow: false }),
      Model({ model }),
      Light({ cookie: art(0), shadowSoftness: 2 }),
      Occluder(),
      Sun(),
      Environment({ fogDensity: 1 }),
    ]);
    return { exact: exact.shots, spare: spare.shots, links: { areLinked: exact.links > 10, prepared: spare.links } };
  });
  const differing = Object.keys(exact).filter(
    (name) => worstDifference(picture(exact[name]), picture(spare[name])) > 1,
  );
  expect({ differing, links }).toEqual({ differing: [], links: { areLinked: true, prepared: 0 } });
  expect(new Set(Object.values(exact)).size).toBe(10);
}, 180_000);

test('what is hidden, far off or switched off is compiled at mount, in a new scene, and after a lost context', async () => {
  const page = await openWatched();
  const links = await page.evaluate(async () => {
    const { Camera, GameObject, Light, Sprite, Transform } = G;
    const image = G.createImage(4, 4);
    const tinted = (name) =>
      G.defineMaterial({ name, glsl: `void shade(inout Surface s) { s.color.${name} = 0.0; }` })();
    const shapes = [
      new G.DrawQuad({ material: tinted('b') }),
      new G.DrawMesh({ positions: [0, 0, 0, 4, 0, 0, 0, 4, 0] }),
    ];
    const drawn = [];
    const run = (world) => drawn.forEach((shape) => G.drawLists(world)[0].add(shape));
    const game = G.createGame({ width: 16, height: 16, systems: [{ name: 'shapes', phase: 'draw', run }] });
    const { world } = game;
    const camera = world.spawn(Camera({ filters: [G.blur({ radius: 0 })] }));
    const far = world.spawn(Transform({ x: 999 }), Sprite({ image, fill: 'repeat' }));
    const asleep = world.spawn(GameObject({ enabled: false }), Sprite({ image, material: tinted('r') }));
    const lamp = world.spawn(Light({ on: false }));
    const label = world.spawn(G.Label({ text: 'a', visible: false }));
    G.prepareShaders(world, ...shapes);
    const view = await G.mount(game, document.body, { run: false, pixelRatio: 0.1 });
    const drawAfter = (...acts) => linksOf(() => acts.forEach((act) => [act(), view.frame(0)]));

    const revealed = await drawAfter(
      () => world.set(far, Transform, { x: 0 }),
      () => world.set(asleep, GameObject, { enabled: true }),
      () => world.set(lamp, Light, { on: true }),
      () => world.set(label, G.Label, { visible: true }),
      () => drawn.push(...shapes),
      () => world.get(camera, Camera).filters[0].set({ radius: 9 }),
    );
    let hidden;
    const enter = () => void (hidden = world.spawn(Sprite({ image, visible: false, material: tinted('g') })));
    await G.switchScene(world, G.defineScene({ name: 'next', enter }));
    const entering = await drawAfter(() => {});
    const inScene = await drawAfter(() => world.set(hidden, Sprite, { visible: true }));

    world.set(hidden, Sprite, { visible: false });
    const extension = view.canvas.getContext('webgl2').getExtension('WEBGL_lose_context');
    for (const [type, act] of Object.entries({
      webglcontextlost: 'loseContext',
      webglcontextrestored: 'restoreContext',
    }))
      await new Promise((resolve) => [view.canvas.addEventListener(type, () => setTimeout(resolve)), extension[act]()]);
    const restoring = await drawAfter(() => {});
    const restored = await drawAfter(() => world.set(hidden, Sprite, { visible: true }));
    return { revealed, entering: entering > 0, inScene, restoring: restoring > entering, restored };
  });
  expect(links).toEqual({ revealed: 0, entering: true, inScene: 0, restoring: true, restored: 0 });
});

test('mount and a running game wait for the driver, but a frame that is asked for is drawn at once', async () => {
  const page = await openWatched();
  const { shot, ...seen } = await page.evaluate(async () => {
    const frames = async (count) => {
      for (let i = 0; i < count; i++) await new Promise(requestAnimationFrame);
    };
    const game = G.createGame({ width: 8, height: 8 });
    const { world } = game;
    const image = G.createImage(8, 8);
    world.spawn(G.Camera(), G.Sprite({ image }));
    let view;
    window.isCompiling = true;
    const mounting = G.mount(game, document.body, { pixelRatio: 0.1 }).then((mounted) => (view = mounted));
    await frames(5);
    const mountWaits = view === undefined;
    window.isCompiling = false;
    await mounting;
    const runs = async () => {
      const { frame } = world.time;
      await frames(4);
      return world.time.frame > frame;
    };

    window.isCompiling = true;
    G.prepareShaders(world, G.crt());
    const runsWhilePreparing = await runs();
    const material = G.defineMaterial({ name: 'red', glsl: 'void shade(inout Surface s) { s.color.gb = vec2(0); }' })();
    const enter = () => void world.spawn(G.Sprite({ image, material, layer: 1 }));
    await G.switchScene(world, G.defineScene({ name: 'red', enter }));
    const runsWhileLoading = await runs();
    view.frame(0);
    const shot = view.canvas.toDataURL();
    window.isCompiling = false;
    return { mountWaits, runsWhilePreparing, runsWhileLoading, runsAfter: await runs(), shot };
  });
  expect(seen).toEqual({ mountWaits: true, runsWhilePreparing: true, runsWhileLoading: false, runsAfter: true });
  const { rgb, width, height } = picture(shot);
  expect(rgb(width >> 1, height >> 1)).toEqual([255, 0, 0]);
});
