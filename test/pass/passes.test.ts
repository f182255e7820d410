import { blur, Camera, createGame, createImage, createMap, createTarget, createTileSource, defineFilter } from 'gloam';
import { defineMaterial, drawCircle, drawLine, drawRectangle, field, getConstants, materials, Pipeline } from 'gloam';
import { PixiContainer, resetConstants, Screen, setConstants, setTile, Sprite, Tilemap, Transform } from 'gloam';
import { createTestWorld, readDrawList, runSystem } from 'gloam/testing';
import { fc, gloamError, near } from '../support/helpers.ts';

const image = createImage(4, 4);
const idle = (name, scope) => ({ name, scope, run() {} });

describe('the pipeline', () => {
  test('takes insertions, replacements and removals by name, for one world alone', () => {
    const pipeline = createTestWorld().resource(Pipeline);
    const names = (list) => list.passes.map(({ name }) => name).join(' ');
    pipeline.insert(idle('a'), { after: 'world' });
    pipeline.insert(idle('b'), { before: 'bars' });
    pipeline.replace('gui', idle('c'));
    pipeline.remove('debug');
    expect(() => pipeline.insert(idle('a'), { after: 'b' })).toThrow(gloamError('duplicate-name', '"a"'));
    expect(() => pipeline.remove('wrld')).toThrow(gloamError('unknown-name', 'Did you mean "world"'));
    expect(() => pipeline.insert(idle('d'), {})).toThrow(gloamError('invalid-argument', 'before'));
    expect(names(pipeline)).toBe('b bars sun-shadows clear world a upscale camera-filters c frame-filters');
    expect(names(createTestWorld().resource(Pipeline))).toBe(
      'bars sun-shadows clear world upscale camera-filters debug gui frame-filters',
    );
  });

  test('runs neighbouring passes camera by camera, those with targets first, each from its own viewport', () => {
    const game = createGame({ width: 200, height: 100 });
    const { world } = game;
    world.resource(Screen).pixelRatio = 2;
    const names = new Map([
      [world.spawn(Camera({ order: 1, viewport: { x: 0.5, y: 0, width: 0.5, height: 1 } })), 'right'],
      [world.spawn(Camera()), 'whole'],
      [world.spawn(Camera({ order: 9, target: createTarget({ scale: 0.25 }) })), 'texture'],
    ]);
    const log = [];
    const logging = (name, scope) => ({
      name,
      scope,
      run(pass) {
        log.push(`${name} ${names.get(pass.camera)} ${pass.viewport.x}+${pass.viewport.width}`);
        expect([pass.designSize, pass.canvasSize]).toEqual([
          [200, 100],
          [400, 200],
        ]);
        pass.setViewport({ x: 1, y: 1, width: 1, height: 1 });
      },
    });
    for (const pass of [logging('a'), logging('b'), logging('c', 'frame')])
      world.resource(Pipeline).insert(pass, { before: 'gui' });
    game.tick();
    expect(log.join()).toBe(
      'a texture 0+100,b texture 0+100,a whole 0+400,b whole 0+400,a right 200+200,b right 200+200,c whole 0+400',
    );
  });

  test.each([
    [(pass) => pass.setState({ blend: { source: 'once', destination: 'one' } }), 'blend.source must be one of'],
    [(pass) => pass.setState({ dephTest: true }), 'Did you mean "depthTest"'],
    [(pass) => pass.setViewport({ x: 0, y: 0, width: 9999, height: 1 }), 'within its 640 x 360'],
    [(pass) => pass.draw({ constants: { size: NaN } }), 'Constant "size"'],
    [(pass) => pass.draw({ tags: 'world' }), 'list of strings'],
    [(pass) => pass.drawQuad(blur), 'Expected a filter'],
    [(pass) => pass.setView([1, 2], []), 'invertible matrix'],
    [(pass) => pass.setTarget(createTarget({ width: 4 })), 'both a width and a height'],
    [(pass) => pass.read(createTarget(), () => 0, 1), 'no colour attachment 1'],
    [
      (pass) => pass.setTarget([createTarget({ name: 'old' })].find((target) => !target.destroy())),
      '"old" has been destroyed',
    ],
    [() => createTarget({ format: Array(5).fill('r8') }), 'up to 4'],
    [() => createTarget({ depth: true, transient: true }).attachment('depth'), 'can be sampled'],
    [() => createTarget({ width: 2, height: 2, format: 'rg32f' }).write([1]), 'takes 8 numbers'],
  ])('names the pass and the cause of mistake %#', (run, message) => {
    const game = createGame();
    game.world.resource(Pipeline).insert({ name: 'mine', run }, { after: 'world' });
    expect(() => game.tick()).toThrow('Pass "mine"');
    expect(() => game.tick()).toThrow(message);
  });
});

describe('each camera has its own draw list', () => {
  test('with its own culling, layers and tile meshes, which all see an edit', () => {
    const game = createGame({ width: 32, height: 16 });
    const { world } = game;
    const source = createTileSource(createImage(32, 16), { tileWidth: 16, tileHeight: 16 });
    const tilemap = world.spawn(Tilemap({ map: createMap({ source, layers: { ground: [[0]] } }) }));
    const cameras = [
      world.spawn(Camera()),
      world.spawn(Camera({ layers: [0] })),
      world.spawn(Camera(), Transform({ x: 500 })),
    ];
    for (const x of [1, 501]) world.spawn(Transform({ x }), Sprite({ image, layer: 1 }));
    game.tick();
    setTile(world, tilemap, 'ground', 0, 0, 1);
    game.tick();
    expect(cameras.map((camera) => readDrawList(world, camera).quads.map(({ x, region }) => [x, region.x]))).toEqual([
      [
        [8, 16],
        [1, 0],
      ],
      [[8, 16]],
      [[501, 0]],
    ]);
  });

  test('a frustum culls by its sides and by near and far', () => {
    const within = (reach) => fc.double({ min: -reach, max: reach, noNaN: true });
    fc.assert(
      fc.property(within(400), within(600), fc.constantFrom('orthographic', 'perspective'), (x, z, projection) => {
        const game = createGame({ width: 200, height: 100 });
        game.world.spawn(Camera({ projection, distance: 500, near: 100, far: 800 }));
        game.world.spawn(Transform({ x, z }), Sprite({ image, width: 1e-3, height: 1e-3 }));
        game.tick();
        const margin = Math.min(400 - z, z + 300, (projection === 'perspective' ? (500 - z) / 5 : 100) - Math.abs(x));
        fc.pre(Math.abs(margin) > 0.01);
        expect(readDrawList(game.world).quads.length).toBe(Number(margin > 0));
      }),
    );
  });

  test('at an angle, a layer goes flat, cut-out, decal, and then translucent from the back', () => {
    const game = createGame();
    game.world.spawn(Camera({ projection: 'perspective' }), Transform({ rotationX: 1 }));
    const things = [
      ['translucent', -50],
      ['decal', 1],
      ['translucent', 50],
      ['cutout', 2],
      ['none', 3],
      ['translucent', 0],
    ];
    for (const [depth, y] of things) game.world.spawn(Transform({ y }), Sprite({ image, depth }));
    game.tick();
    expect(readDrawList(game.world).quads.map(({ y }) => y)).toEqual([3, 2, 1, 50, 0, -50]);
  });
});

describe('materials', () => {
  const dissolve = defineMaterial({
    name: 'dissolve',
    constants: { edge: field.color('#f00'), wind: [1, 0] },
    attributes: { amount: 0 },
  });

  test('attributes keep a batch, and constants break it until they are reset', () => {
    const game = createGame();
    const { world } = game;
    const material = dissolve({ amount: 0.25 });
    const sprites = [0, 1, 2].map(() => world.spawn(Sprite({ image, material })));
    const calls = () => game.tick() ?? readDrawList(world).drawCalls;
    sprites.forEach((sprite, i) => setConstants(world, sprite, { amount: i }));
    expect(calls()).toBe(1);
    setConstants(world, sprites[1], { wind: [0, 2] });
    expect([calls(), getConstants(world, sprites[1])]).toEqual([
      3,
      near({ amount: 1, wind: [0, 2], edge: { r: 1, g: 0 } }),
    ]);
    resetConstants(world, sprites[1], 'wind');
    expect([calls(), getConstants(world, sprites[1]).amount]).toEqual([1, 1]);
    resetConstants(world, sprites[1]);
    expect(getConstants(world, sprites[1]).amount).toBe(0.25);
    world.set(sprites[2], Sprite, { material: materials.unlit });
    expect([calls(), readDrawList(world).quads.map((quad) => quad.material)]).toEqual([
      2,
      ['dissolve', 'dissolve', 'unlit'],
    ]);
  });

  test.each([
    [() => dissolve({ wind: [1, 2, 3] }), 'invalid-field', 'dissolve.wind must be 2 finite numbers'],
    [() => dissolve().set({ amuont: 1 }), 'unknown-field', 'Did you mean "amount"'],
    [() => defineMaterial({ name: 'm', constants: { odd: [1, 2, 3, 4, 5] } }), 'invalid-field', 'm.odd'],
    [
      () => defineMaterial({ name: 'm', attributes: { a: [0, 0, 0, 0], b: [0, 0, 0, 0], c: 0 } }),
      'limit-exceeded',
      '"c"',
    ],
    [() => defineMaterial({ name: 'm', samplers: { noise: { wrap: 'tile' } } }), 'invalid-argument', "m.noise's wrap"],
    [() => defineMaterial({ name: 'm', constants: { 'a; b': 0 } }), 'invalid-field', 'not a name'],
    [
      () =>
        defineFilter({ name: 'f', glsl: '', samplers: { map: {} } })({
          map: image.crop({ x: 0, y: 0, width: 1, height: 1 }),
        }),
      'invalid-field',
      'whole image',
    ],
    [() => Sprite({ material: dissolve }), 'invalid-field', 'a material'],
    [() => Camera({ filters: [dissolve()] }), 'invalid-field', 'list of filters'],
    [(world) => setConstants(world, world.spawn(Sprite()), { amount: 1 }), 'missing-component', 'no material'],
  ])('mistake %# is refused', (act, code, message) => {
    expect(() => act(createTestWorld())).toThrow(gloamError(code, message));
  });
});

test('debug shapes last one frame, and a bad point draws nothing', () => {
  const game = createGame();
  const { world } = game;
  drawRectangle(world, { left: 0, bottom: 0, right: 4, top: 4 });
  drawCircle(world, [50, 0], 10, '#f00');
  expect(() => drawLine(world, [0, 0], [NaN, 0])).toThrow(gloamError('invalid-argument', "line's end"));
  game.tick();
  const { quads } = readDrawList(world);
  expect(quads.filter(({ tint }) => tint === '#00ff00')).toHaveLength(4);
  expect(quads.slice(4).map(({ x, y }) => Math.hypot(x - 50, y))).toEqual(near(Array(48).fill(10), 3));
  game.tick();
  expect(readDrawList(world).quads).toEqual([]);
});

test("draw-containers shows the part of a container's bounds that is in view", () => {
  const world = createTestWorld({ width: 200, height: 100 });
  const container = { getLocalBounds: () => ({ minX: -10, minY: 0, maxX: 1e6, maxY: 20 }) };
  world.spawn(Transform({ x: 50 }), PixiContainer({ container }));
  runSystem(world, 'draw-containers');
  expect(readDrawList(world).quads.map(({ bounds }) => bounds)).toEqual([
    { left: 40, right: 101, bottom: -20, top: 0 },
  ]);
});
