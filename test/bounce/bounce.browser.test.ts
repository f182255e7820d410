import { useBrowser } from '../support/browser.ts';

const openPage = useBrowser();

// One page and one game, since compiling the solver costs more than all of the scenes.
test('glowing things light a scene as geometry says, steadily, and walls and glass shape that light', async () => {
  const page = await openPage();
  const seen = await page.evaluate(async () => {
    const { world, block, bytes, empty, view, resize } = await G.open({
      width: 64,
      height: 64,
      plugins: [G.bouncePlugin],
    });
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
    const occluder = (x, y, shape, fill = '#fff') =>
      world.spawn(G.Transform({ x, y }), G.Figure({ form: 'collider', fill }), G.Occluder({ shape }));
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

    // The least zoom takes the grid from 96 pixels to 128. A new camera shows how much that changes.
    const shadowed = (zoom) => {
      scene({ power: 2 }, { zoom });
      world.spawn(G.Transform({ x: -18 }), G.Figure({ form: 'circle', radius: 5, lit: false }));
      occluder(0, 0, G.box(7, 14));
      return draw()[0];
    };
    const change = (from, to) => from.reduce((sum, byte, i) => sum + Math.abs(byte - to[i]), 0);
    const [coarse, fine] = [0.9999, 1].map(shadowed);
    seen.shadow = at(8, 0)[0] / at(-18, 26)[0];
    seen.disc = at(-18, 26)[0] / ((2 * 2 * Math.asin(5 / 26.5)) / (2 * Math.PI));
    world.set(camera, G.Camera, { zoom: 0.9999 });
    seen.zoomed = change(fine, draw()[0]) / change(fine, coarse);

    // Walls that are thinner than a cell, and lines, with the sky and a lamp outside.
    scene({ sky: '#fff', bounce: 0.9 });
    wall(-12.4, 0, 0.8, 25.6);
    wall(0, 12.4, 25.6, 0.8);
    const corner = G.polyline([
      [-12.6, -12],
      [12.2, -12],
      [12.2, 12.6],
    ]);
    occluder(0, 0, corner);
    draw(2);
    seen.thin = Math.max(at(0, 0)[0], at(-9, 0)[0], at(7, -8)[0]);

    scene({ bounce: 0.9 });
    occluder(24, 0, G.box(6, 60), '#f00');
    world.spawn(G.Light({ radius: 1000, height: 1000, power: 0.5 }));
    draw();
    // The wall fills this share of the circle around the point.
    seen.lamps = (at(12, 0)[0] - at(12, 0)[1]) / (0.5 * 0.9 * (Math.atan(30 / 8.5) / Math.PI));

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
    const [left, right] = [at(-16, 0), at(16, 0)];
    await resize(64, 96);
    draw();
    return { ...seen, left, right, resized: at(-16, 16) };
  });
  const about = (value, within) => expect.closeTo(value, -Math.log10(2 * within));
  expect(seen).toEqual({
    direct: about(1, 0.12),
    panned: about(0, 0.06),
    normals: true,
    glass: true,
    shadow: about(0, 0.1),
    disc: about(1, 0.15),
    zoomed: about(0, 0.2),
    thin: 0,
    lamps: about(1, 0.15),
    sealed: 0,
    tinted: true,
    rests: true,
    wakes: true,
    restored: true,
    left: [about(0.5, 0.01), 0, 0],
    right: [0, 0, about(0.25, 0.02)],
    resized: [about(0.5, 0.01), 0, 0],
  });
});
