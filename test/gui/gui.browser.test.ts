import { readFileSync } from 'node:fs';
import { blob, picture, strays, useBrowser } from '../support/browser.ts';
import { png, serveFiles } from '../support/files.ts';

const openPage = useBrowser();
const wrap = (value, period) => ((value % period) + period) % period;

test.each(['linear', 'nearest'])('debug lines leave the GUI where it is, with %s filtering', async (filtering) => {
  const page = await openPage();
  const shots = await page.evaluate(async (filtering) => {
    const { world, shot } = await G.open({ width: 40, height: 20, filtering });
    world.spawn(G.Camera({ zoom: 2 }));
    world.spawn(G.GuiNode({ alignX: 0, alignY: 0, width: 6, height: 4 }), G.GuiBox({ panel: 'screen', color: '#f00' }));
    return [shot(), G.drawLine(world, [2, -2], [8, -2]) ?? shot(), shot()];
  }, filtering);
  expect(shots.map((one) => blob(picture(one)))).toEqual(Array(3).fill({ x: 3, y: 2, count: 24 }));
});

test('each way of fitting an image puts each texel where it says', async () => {
  const page = await openPage();
  const looks = [
    [{ fit: 'stretch' }, (x, y) => [x / 3, y / 4]],
    [{ fit: 'center' }, (x, y) => [x - 4, y - 3]],
    [{ fit: 'letterbox' }, (x, y) => [x / 3, (y - 1) / 3]],
    [{ fit: 'fill' }, (x, y) => [(x + 2) / 4, y / 4]],
    [{ fit: 'tile', offset: [1, 0] }, (x, y) => [wrap(x - 1, 4), y % 2]],
    [{ fit: 'tile-center' }, (x, y) => [x % 4, wrap(y - 3, 2)]],
    [{ fit: 'tile-end', width: 11 }, (x, y) => (x > 11 ? [-1] : [wrap(x - 11, 4), y % 2])],
    [{ slices: [1, 1, 1, 0] }, (x, y) => [x < 1 ? 0 : x > 11 ? 3 : 1 + (x - 1) / 5, Math.min(y, 1)]],
    [
      { slices: [1, 1, 1, 0], sliceFits: ['stretch', 'tile', ...Array(7).fill('stretch')] },
      (x, y) => [x < 1 ? 0 : x > 11 ? 3 : 1 + (y < 1 ? (x - 1) % 2 : (x - 1) / 5), Math.min(y, 1)],
    ],
  ];
  const shots = await page.evaluate(
    async (all) => {
      const { world, shot } = await G.open({ width: 12, height: 8 });
      const image = G.paint(4, 2, (x, y) => [50 + x * 50, 100 + y * 100, 0]);
      const node = world.spawn();
      return [...all, { filtering: 'linear' }].map(({ width = 0, ...look }) => {
        world.add(node, G.GuiNode({ widthShare: 1, heightShare: 1, alignX: 0, width }));
        world.add(node, G.GuiImage({ image, filtering: 'nearest', ...look }));
        return shot();
      });
    },
    looks.map(([look]) => look),
  );
  const colorOf = ([u, v]) =>
    u >= 0 && u < 4 && v >= 0 && v < 2 ? [50 + Math.floor(u) * 50, 100 + Math.floor(v) * 100] : [0, 0];
  expect(looks.map(([, texelAt], i) => strays(picture(shots[i]), (x, y) => colorOf(texelAt(x + 6, 4 - y))))).toEqual(
    looks.map(() => []),
  );
  expect(strays(picture(shots.at(-1)), (x) => Math.min(200, Math.max(50, 25 + ((x + 6) / 3) * 50)))).toEqual([]);
});

test.each([1, 2])(
  'at pixel ratio %d, a panel, a clipped child and a pie are sharp over a blurred world',
  async (deviceScaleFactor) => {
    const page = await openPage(undefined, { deviceScaleFactor });
    const shot = await page.evaluate(async () => {
      const { world, shot, block } = await G.open({ width: 80, height: 40 });
      world.spawn(G.Camera({ filters: [G.blur({ radius: 4 })] }));
      block({ y: 10 }, { width: 80, height: 20, tint: '#00f' });
      G.mergeTheme(world, {
        scrollButtonSize: 0,
        panels: { panel: { color: '#f00', border: 2, borderColor: '#0f0', padding: 6 }, plain: { color: '#ff0' } },
      });
      G.spawnTree(world, [
        G.GuiNode({ width: 40, alignX: 0 }),
        G.GuiBox(),
        G.GuiScroll({ position: 5 }),
        [G.GuiBox({ panel: 'plain' }), G.GuiNode({ height: 90 })],
      ]);
      world.spawn(G.GuiNode({ width: 40, alignX: 1 }), G.GuiPie({ start: Math.PI / 2, fill: 0.25, hole: 0.5 }));
      return shot();
    });
    const image = picture(shot);
    const expected = (column, row) => {
      const [x, y] = [column / deviceScaleFactor, row / deviceScaleFactor];
      const fromMiddle = Math.max(Math.abs(x + 20), Math.abs(y));
      if (x < 0) return fromMiddle > 18 ? [0, 255, 0] : fromMiddle > 14 ? [255, 0, 0] : [255, 255, 0];
      const radius = Math.hypot(x - 20, y);
      const inside = Math.min(x - 20, -y, 20 - radius, radius - 10);
      return Math.abs(inside) < 0.6 ? undefined : inside > 0 ? 255 : 0;
    };
    expect(strays(image, expected)).toEqual([]);
    expect(Math.abs(image.rgb(45 * deviceScaleFactor, 20 * deviceScaleFactor)[2] - 127)).toBeLessThan(20);
  },
);

test('the default font draws its letters exactly, and a distance field stays sharp when enlarged', async () => {
  const field = png(16, 16, (x, y) =>
    Array(3).fill(Math.max(0, Math.min(255, 255 * (0.5 + (5 - Math.hypot(x - 7.5, y - 7.5)) / 4)))),
  );
  const font =
    'info size=16\ncommon lineHeight=16 base=16\npage id=0 file="f.png"\ndistanceField fieldType=msdf distanceRange=4\nchar id=111 x=0 y=0 width=16 height=16 xoffset=0 yoffset=0 xadvance=16';
  const page = await openPage(undefined, {}, serveFiles({ 'f.fnt': font, 'f.png': field }));
  const shots = await page.evaluate(async () => {
    const { game, world, shot } = await G.open({ width: 64, height: 64 });
    const label = world.spawn(G.Label({ text: 'T', size: 20, anchor: [0, 1] }));
    return [
      shot(),
      world.add(label, G.Label({ text: 'o', size: 64, font: await game.assets.load('mem/f.fnt') })) ?? shot(),
    ];
  });
  const isInT = (x, y) => (y < -4 && y > -6 && x > 0 && x < 10) || (y < -4 && y > -18 && x > 4 && x < 6);
  expect(strays(picture(shots[0]), (x, y) => 255 * isInT(x, y))).toEqual([]);
  expect(
    strays(picture(shots[1]), (x, y) =>
      Math.abs(Math.hypot(x, y) - 20) < 0.9 ? undefined : 255 * (Math.hypot(x, y) < 20),
    ),
  ).toEqual([]);
});

test("a web font draws what the browser's own canvas does, in any script, and its outline surrounds it", async () => {
  const page = await openPage(
    undefined,
    {},
    serveFiles({ 'f.woff2': readFileSync('node_modules/storybook/assets/browser/nunito-sans-regular.woff2') }),
  );
  const { pairs, outlined, fontsLeft } = await page.evaluate(async () => {
    const { game, world, shot } = await G.open({ width: 160, height: 60 });
    const font = await game.assets.load('mem/f.woff2');
    const label = world.spawn(G.Transform({ x: -70, y: 20 }));
    const pairs = ['office AV', 'Привет Ωμ', 'שלום'].map((text) => {
      world.add(label, G.Label({ text, font, size: 20, anchor: [0, 1] }));
      const context = Object.assign(document.createElement('canvas'), { width: 160, height: 60 }).getContext('2d');
      Object.assign(context, { font: `20px "${font.name}", sans-serif`, fillStyle: '#fff' }).fillText(text, 10, 29);
      return [shot(), context.canvas.toDataURL()];
    });
    world.set(label, G.Label, { text: 'I', outline: 3, outlineColor: '#00f' });
    return { pairs, outlined: shot(), fontsLeft: game.destroy() ?? document.fonts.size };
  });
  for (const [ours, theirs] of pairs.map((pair) => pair.map(picture))) {
    expect(blob(ours).count).toBeGreaterThan(20);
    expect(Math.max(...ours.pixels().map(([red], i) => Math.abs(red - theirs.data[i * 4 + 3])))).toBeLessThanOrEqual(2);
  }
  const [letter, whole] = [blob(picture(outlined)), blob(picture(outlined), ([, , blue]) => blue > 127)];
  expect([whole.x, whole.y, whole.count > 3 * letter.count, fontsLeft]).toEqual([
    expect.closeTo(letter.x, 0),
    expect.closeTo(letter.y, 0),
    true,
    0,
  ]);
});

test('sound waits for a gesture, plays with its gain and pan, and resumes on a gesture after each suspension', async () => {
  const page = await openPage();
  await page.evaluate(async () => {
    const { connect } = AudioNode.prototype;
    // Each channel of what reaches the speakers is measured.
    AudioNode.prototype.connect = function (to, ...rest) {
      if (to instanceof AudioDestinationNode) {
        window.context = this.context;
        const splitter = connect.call(this, new ChannelSplitterNode(context));
        window.ears = [0, 1].map((side) => connect.call(splitter, new AnalyserNode(context, { fftSize: 8192 }), side));
      }
      return connect.call(this, to, ...rest);
    };
    Object.assign(window, await G.open({ width: 50, height: 50 }));
    window.music = G.playSound(world, await game.assets.load('cave/music.wav'), { loop: true, pan: 1 });
    window.peaks = () => {
      view.frame(0.01);
      return (window.ears ?? []).map(
        (ear) =>
          [new Float32Array(8192)].map((samples) => ear.getFloatTimeDomainData(samples) ?? Math.max(...samples))[0],
      );
    };
  });
  await page.mouse.click(10, 10);
  await page.waitForFunction(() => peaks()[1] > 0.05 && peaks()[0] < 1e-4);
  for (let i = 0; i < 2; i++) {
    expect(await page.evaluate(() => context.suspend().then(() => context.state))).toBe('suspended');
    await page.keyboard.press('a');
    await page.waitForFunction(() => context.state === 'running');
  }
  await page.evaluate(() => G.setSoundGroup(world, 'effects', { gain: 0 }));
  await page.waitForFunction(() => peaks()[1] < 1e-4);
  await page.evaluate(() => game.destroy());
  await page.waitForFunction(() => context.state === 'closed');
});
