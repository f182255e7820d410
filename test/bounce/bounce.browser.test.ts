import { useBrowser } from '../support/browser.ts';

const openPage = useBrowser();

// One page and one game, since compiling the solver costs more than all of the scenes.
test('glowing things light a scene as geometry says, steadily, and walls and glass shape that light', async () => {
  const page = await openPage();
  const seen = await page.evaluate(async () => {
    const { world, block, bytes, empty, view } = await G.open({ width: 64, height: 64, plugins: [G.bouncePlugin] });
    let camera, data;
    const scene = (settings, lens = {}) => {
      empty();
      camera = world.spawn(
        G.Camera(lens),
        G.BounceLight({ quality: 'low', walls: [1], glass: [2], bounce: 0, ...settings }),
      );
      world.spawn(G.Environment({ ambient: '#000' }));
      block({}, { width: 400, height: 400, layer: -1 });
    };
    const lamp = (x, y, size = 12) => block({ x, y }, { width: size, height: size, lit: false });
    const wall = (x, y, width, height, tint = '#fff', layer = 1) => block({ x, y }, { width, height, tint, layer });
    const draw = (frames = 1) => Array.from({ length: frames }, () => (data = bytes()));
    const at = (x, y) => [...data.slice(((y + 32) * 64 + x + 32) * 4).slice(0, 3)].map((byte) => byte / 255);
    const seen = {};

    scene({ power: 2 });
    lamp(-18, 0);
    draw();
    seen.direct = at(6, 0)[0] / ((2 * 2 * Math.atan(6 / 18.5)) / (2 * Math.PI));
    const before = at(6, 0)[0];
    seen.panned = Math.max(
      ...[1, 4, 9].map(
        (x) => [world.set(camera, G.Transform, { x }), draw(), Math.abs(at(6 - x, 0)[0] / before - 1)][2],
      ),
    );
    world.set(camera, G.Transform, { x: 0 });
    const bumps = G.withTextures(G.createImage(1, 1), { normal: G.paint(1, 1, () => [38, 128, 218]) });
    block({ x: 6, y: 2 }, { image: bumps, width: 4, height: 4 });
    block({ x: 6, y: -2 }, { image: bumps, width: 4, height: 4, flipX: true });
    draw();
    seen.normals = at(6, 1)[0] > 1.5 * before && at(6, -2)[0] < 0.5 * before;
    wall(-4.5, 0, 3, 90, '#f00', 2);
    draw();
    seen.glass = at(14, 0)[0] > 0.1 && at(14, 0)[1] < 0.4 * at(14, 0)[0];

    scene({ sky: '#fff', bounce: 0.9 });
    for (const side of [-12, 12]) {
      wall(side, 0, 3, 27);
      wall(0, side, 27, 3);
    }
    lamp(-24, 0);
    draw(2);
    seen.sealed = Math.max(at(0, 0)[0], at(-9, 0)[0], at(8, 8)[0]);

    scene({ bounce: 0.9, power: 2 });
    wall(24, 0, 6, 60, '#f00');
    const moving = lamp(0, 0);
    draw(2);
    seen.tinted = at(18, 0)[0] > 1.3 * at(18, 0)[1];
    draw(16);
    // Once the scene is still, not even a broken solver would change the picture.
    const settled = data.join();
    const pipeline = world.resource(G.Pipeline);
    const { run } = pipeline.passes.find(({ name }) => name === 'bounce');
    let extra = { span: 4 };
    pipeline.replace('bounce', {
      name: 'bounce',
      run(pass) {
        const drawQuad = (filter, constants) => pass.drawQuad(filter, { ...constants, ...extra });
        run(
          new Proxy(pass, {
            get: (_, key) => (key === 'drawQuad' ? drawQuad : (pass[key]?.bind?.(pass) ?? pass[key])),
          }),
        );
      },
    });
    seen.rests = draw()[0].join() === settled;
    extra = {};
    const context = view.canvas.getContext('webgl2').getExtension('WEBGL_lose_context');
    const once = (name) =>
      new Promise((done) => view.canvas.addEventListener(name, () => setTimeout(done), { once: true }));
    world.set(moving, G.Transform, { y: 21 });
    draw();
    seen.wakes = at(-10, 21)[1] > 2 * at(-10, -10)[1];
    const green = at(-10, 21)[1];
    await Promise.all([once('webglcontextlost'), context.loseContext()]);
    await Promise.all([once('webglcontextrestored'), context.restoreContext()]);
    draw();
    seen.restored = at(-10, 21)[1] === green;

    const half = (x) => ({ viewport: { x, y: 0, width: 0.5, height: 1 }, viewWidth: 32, viewHeight: 64 });
    scene({ sky: [0.5, 0, 0] }, half(0));
    world.spawn(G.Camera(half(0.5)), G.BounceLight({ quality: 'low', sky: [0, 0, 0.5], horizon: 0 }));
    draw();
    return { ...seen, left: at(-16, 0), right: at(16, 0) };
  });
  const about = (value, within) => expect.closeTo(value, -Math.log10(2 * within));
  expect(seen).toEqual({
    direct: about(1, 0.12),
    panned: about(0, 0.06),
    normals: true,
    glass: true,
    sealed: 0,
    tinted: true,
    rests: true,
    wakes: true,
    restored: true,
    left: [about(0.5, 0.01), 0, 0],
    right: [0, 0, about(0.25, 0.02)],
  });
});
