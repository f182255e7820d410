import { color, MANY_GAMES, picture, PIXEL_RATIOS, useBrowser, worstDifference } from '../support/browser.ts';

const openPage = useBrowser();

describe('filters', () => {
  test('run in order, upright, with constants that can change', async () => {
    const page = await openPage();
    const shots = await page.evaluate(async () => {
      const { world, shot } = await G.open({ width: 1, height: 2 });
      const scale = G.defineFilter({
        name: 'scale',
        constants: { by: 0.5 },
        glsl: 'vec4 effect(vec2 uv) { return vec4(texture(scene, uv).rgb * by, 1.0); }',
      });
      const lift = G.defineFilter({
        name: 'lift',
        constants: { add: G.field.color([0, 0.4, 0]) },
        glsl: 'vec4 effect(vec2 uv) { return texture(scene, uv) + vec4(add.rg, uv.y * resolution.y * 0.4, 0.0); }',
      });
      const filters = [scale(), lift(), scale({ by: 0.25 })];
      world.spawn(G.Camera({ filters }), G.Sprite({ image: G.paint(1, 2, (_x, y) => [y ? 0 : 240, 0, 0]) }));
      return [shot(), filters[2].set({ by: 1 }) ?? shot()];
    });
    expect(shots.map((shot) => picture(shot).pixels())).toEqual([
      [color(30, 25.5, 38), color(0, 25.5, 13)],
      [color(120, 102, 153), color(0, 102, 51)],
    ]);
  });

  test('the vignette follows its formula, also after a resize', async () => {
    const page = await openPage();
    const shot = await page.evaluate(async () => {
      const { world, shot, parent } = await G.open({ width: 20, height: 20 });
      world.spawn(
        G.Environment({ clearColor: '#fff' }),
        G.Camera({ filters: [G.vignette({ strength: 0.8, radius: 0.2 })] }),
      );
      shot();
      parent.style.width = '50px';
      await new Promise((resolve) => new ResizeObserver(resolve).observe(parent));
      return shot();
    });
    const expected = Array.from({ length: 1000 }, (_, i) => {
      const t = Math.max(
        0,
        (Math.hypot(((i % 50) + 0.5) / 50 - 0.5, (Math.floor(i / 50) + 0.5) / 20 - 0.5) * Math.SQRT2 - 0.2) / 0.8,
      );
      return color(255 * (1 - 0.8 * t * t * (3 - 2 * t)));
    });
    expect(picture(shot).pixels()).toEqual(expected);
  });

  test('one that does not compile is named with its own line, once, and the game goes on', async () => {
    const page = await openPage();
    const { shot, warnings } = await page.evaluate(async () => {
      const { world, shot } = await G.open({ width: 1, height: 1 });
      const warnings = [];
      world.on(G.Warning, ({ code, message }) => warnings.push(`${code}: ${message}`));
      const broken = G.defineFilter({ name: 'broken', glsl: 'vec4 effect(vec2 uv) {\n  return oops;\n}' });
      world.spawn(G.Environment({ clearColor: '#f00' }), G.Camera({ filters: [broken()] }));
      return { shot: shot() && shot(), warnings };
    });
    expect([picture(shot).rgb(0, 0), warnings]).toEqual([
      [255, 0, 0],
      [expect.stringMatching(/^shader-failed: Filter "broken".*line 2: 'oops'/)],
    ]);
  });
});

test.each(PIXEL_RATIOS)(
  'at pixel ratio %d, the canvas follows its parent and worldToScreen agrees with the pixels',
  async (deviceScaleFactor) => {
    const page = await openPage(undefined, { deviceScaleFactor });
    const { shot, point } = await page.evaluate(async () => {
      const { world, shot, parent } = await G.open({ width: 100, height: 100 });
      for (const size of ['width: 0; height: 0', 'width: 300px; height: 200px']) {
        parent.style.cssText = size;
        await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
        shot();
      }
      world.spawn(G.Camera({ zoom: 1.5 }), G.Transform({ x: 500, y: 20, rotation: 0.4 }));
      world.spawn(G.Sprite({ image: G.createImage(4, 4) }), G.Transform({ x: 520, y: 40 }));
      return { shot: shot(), point: G.worldToScreen(world, [520, 40]) };
    });
    const { width, height, pixels } = picture(shot);
    const lit = pixels().flatMap(([red], i) => (red ? [[(i % width) + 0.5, Math.floor(i / width) + 0.5]] : []));
    expect([width, height]).toEqual([300 * deviceScaleFactor, 200 * deviceScaleFactor]);
    for (const axis of [0, 1])
      expect(lit.reduce((sum, pixel) => sum + pixel[axis], 0) / lit.length / deviceScaleFactor).toBeCloseTo(
        point[axis],
        0,
      );
  },
);

test("mounted in a bare body, a game takes its design's shape and runs by itself", async () => {
  const page = await openPage();
  await page.evaluate(
    async () => void (await G.mount((window.game = G.createGame({ width: 200, height: 100 })), document.body)),
  );
  await page.waitForFunction(() => game.world.time.tick > 5);
  expect(await page.locator('canvas').boundingBox()).toMatchObject({ width: 480, height: 240 });
});

test('real keys and clicks reach the game, but not from a text field, and losing focus lets go', async () => {
  const page = await openPage();
  await page.evaluate(async () => {
    document.body.insertAdjacentHTML(
      'afterbegin',
      '<input style="display: block; height: 30px; box-sizing: border-box">',
    );
    Object.assign(window, await G.open({ width: 100, height: 100 }));
  });
  const state = () =>
    page.evaluate(() =>
      [
        shot(),
        ['KeyA', 'MouseLeft', 'MouseRight'].filter((button) => game.input.held(button)).join(),
        game.input.pointer,
      ].slice(1),
    );
  await page.fill('input', '');
  await page.keyboard.press('a');
  expect(await state()).toEqual(['', [0, 0]]);
  await page.mouse.move(10, 50);
  await page.mouse.down();
  await page.mouse.down({ button: 'right' });
  await page.keyboard.down('a');
  expect(await state()).toEqual(['KeyA,MouseLeft,MouseRight', [10, 20]]);
  await page.mouse.move(300, 50);
  await page.mouse.up();
  expect(await state()).toEqual(['KeyA,MouseRight', [300, 20]]);
  await page.evaluate(() => dispatchEvent(new Event('blur')));
  expect((await state())[0]).toBe('');
});

test('a picture survives thirty other games coming and going, two lost contexts, and being mounted again', async () => {
  const page = await openPage(undefined, MANY_GAMES);
  const { shots, canvases } = await page.evaluate(async () => {
    const start = async () => {
      const opened = await G.open({ width: 64, height: 64 });
      opened.world.spawn(
        G.Tilemap({ map: await opened.game.assets.load('cave/level.tmx') }),
        G.Transform({ x: -100, y: 140 }),
      );
      opened.world.spawn(
        G.Environment({ ambient: '#888' }),
        G.Light(),
        G.Camera({ filters: [G.vignette()] }),
        G.Sprite({ image: G.createImage(4, 4) }),
      );
      return opened;
    };
    const { game, shot, view, parent } = await start();
    const shots = [shot()];
    for (let i = 0; i < 30; i++) {
      const other = i < 2 ? await start() : await G.open({ width: 8, height: 8 });
      other.shot();
      other.game.destroy();
    }
    shots.push(shot());
    const extension = view.canvas.getContext('webgl2').getExtension('WEBGL_lose_context');
    const after = (type, act) =>
      new Promise((resolve) => [view.canvas.addEventListener(type, () => setTimeout(resolve), { once: true }), act()]);
    for (let i = 0; i < 2; i++) {
      await after('webglcontextlost', () => extension.loseContext());
      view.frame(0);
      await after('webglcontextrestored', () => extension.restoreContext());
      shots.push(shot());
    }
    view.unmount();
    const again = await G.mount(game, parent, { run: false });
    again.frame(0);
    return { shots: [...shots, again.canvas.toDataURL()], canvases: document.querySelectorAll('canvas').length };
  });
  expect(new Set(picture(shots[0]).pixels().map(String)).size).toBeGreaterThan(100);
  expect([shots.map((shot) => worstDifference(picture(shot), picture(shots[0]))), canvases]).toEqual([
    [0, 0, 0, 0, 0],
    1,
  ]);
});

test('an unloaded image is reported once and not drawn, and a missing one is named', async () => {
  const page = await openPage();
  const { shots, messages } = await page.evaluate(async () => {
    const { game, world, shot } = await G.open({ width: 1, height: 1 });
    const messages = [];
    world.on(G.Warning, ({ message }) => messages.push(message));
    world.spawn(G.Camera(), G.Sprite({ image: await game.assets.load('cave/far.png') }));
    const shots = [shot(), game.assets.unload('cave/far.png') ?? shot(), shot()];
    await game.assets.load('cave/nothing.png').catch(({ message }) => messages.push(message));
    return { shots, messages };
  });
  expect(shots.map((shot) => picture(shot).rgb(0, 0)[2] > 0)).toEqual([true, false, false]);
  expect(messages).toEqual([expect.stringMatching(/far.png.*unloaded/), 'cave/nothing.png: there is no such file.']);
});

test('without WebGL2, mount rejects with a clear message and leaves nothing behind', async () => {
  const page = await openPage();
  const result = await page.evaluate(async () => {
    HTMLCanvasElement.prototype.getContext = () => null;
    const { code, message } = await G.mount(G.createGame(), document.body).catch((error) => error);
    return [code, message, document.querySelectorAll('canvas').length];
  });
  expect(result).toEqual(['unsupported', expect.stringContaining('WebGL2'), 0]);
});

test("physics debug lines lie on the shape's edges", async () => {
  const page = await openPage();
  const shot = await page.evaluate(async () => {
    const { world, shot } = await G.open({ width: 21, height: 21 });
    world.spawn(G.PhysicsDebug(), G.CollisionObject({ type: 'trigger', shape: G.box(10, 6) }));
    return shot();
  });
  const { rgb } = picture(shot);
  expect([rgb(5, 10), rgb(15, 10), rgb(10, 7), rgb(10, 13), rgb(10, 10)]).toEqual([
    ...Array(4).fill([255, 255, 0]),
    [0, 0, 0],
  ]);
});
