import { Camera, createAnimation, createGame, createImage, drawLine, drawnPose, Flipbook, Sprite, Static } from 'gloam';
import { materials, Random, swapAssets, Transform } from 'gloam';
import { readDrawList } from 'gloam/testing';
import { gameWith, png } from '../support/files.ts';

const sheets = ['a', 'b', 'c'].map((name) => createImage(40, 40, undefined, name));
const pictures = sheets.flatMap((sheet) => [10, 24].map((x) => sheet.crop({ x, y: 0, width: 40 - x, height: x })));
const animations = [createAnimation(pictures, { fps: 30 }), createAnimation(pictures.slice(0, 2), { fps: 60 })];

const COLUMNS = [
  [Sprite, 'image', [...pictures, undefined]],
  [Sprite, 'flipX', [true, false]],
  [Sprite, 'flipY', [true, false]],
  [Sprite, 'visible', [true, true, false]],
  [Sprite, 'alpha', [0, 0.2, 1]],
  [Sprite, 'tint', [0, 1].map((r) => ({ r, g: 0, b: 1, a: 1 }))],
  [Transform, 'scaleX', [1, -1, 2, 3]],
  [Transform, 'scaleY', [1, 2, -2, 3]],
  [Transform, 'x', [-200, -58, -20, 0, 35, 61, 90]],
  [Transform, 'z', [0, 0, 1]],
];
const MANAGED = [
  [Sprite, 'layer', [0, 0, 1]],
  [Sprite, 'width', [0, 7]],
  [Sprite, 'anchor', [undefined, [0, 1]]],
  [Sprite, 'parallaxX', [1, 0.5]],
  [Sprite, 'material', [undefined, materials.unlit]],
  [Sprite, 'billboard', ['none', 'full']],
];

/** What a camera should show, from nothing but the fields of each sprite. */
function expected(world, camera) {
  const { view } = readDrawList(world, camera);
  const quads = world.query(Sprite).rows.flatMap((row) => {
    const {
      image,
      visible,
      alpha,
      tint,
      flipX,
      flipY,
      width,
      anchor = [0.5, 0.5],
      layer,
      parallaxX,
    } = world.get(row, Sprite);
    if (!image || !visible || alpha === 0) return [];
    const { x, y, z, scaleX, scaleY } = drawnPose(world, row);
    const edges = (at, span, pivot) => [at - span * pivot, at + span * (1 - pivot)].sort((a, b) => a - b);
    const shifted = x + drawnPose(world, camera).x * (1 - parallaxX);
    const [left, right] = edges(shifted, scaleX * (width || image.width) * (flipX ? -1 : 1), anchor[0]);
    const [bottom, top] = edges(y, scaleY * image.height * (flipY ? -1 : 1), anchor[1]);
    const look = { image: image.name, region: { x: 40 - image.width }, tint: tint.r ? '#ff00ff' : '#0000ff', alpha };
    return { ...look, bounds: { left, bottom, right, top }, layer, z };
  });
  return describeAll(
    quads.sort((a, b) => a.layer - b.layer || a.z - b.z),
    view,
  );
}

/** Culling may leave in what is just outside. */
function describeAll(quads, view) {
  return quads
    .filter(({ bounds }) => bounds.left < view.right && bounds.right > view.left)
    .map(({ image, region, tint, alpha, bounds: { left, bottom, right, top } }) =>
      [image, region.x, tint, alpha, left, bottom, right, top].join(),
    );
}

test.each([1, 2, 3, 4, 5, 6])('whatever changes between frames, and however, is drawn (seed %d)', (seed) => {
  const random = new Random(seed);
  const pick = (list) => list[random.integer(0, list.length - 1)];
  const changes = [];
  // After the flipbooks, and just before the drawing.
  const change = { name: 'change', phase: 'late', run: () => changes.splice(0).forEach((act) => act()) };
  const game = createGame({ width: 100, height: 100, systems: [change] });
  const { world } = game;
  const cameras = [0, 1].map((order) => world.spawn(Camera({ order }), Transform({ x: order * 50 })));
  const holder = world.spawn(Transform());
  const spawn = () =>
    world.spawn(
      Transform({ x: random.integer(-120, 120), parent: pick([undefined, undefined, undefined, holder]) }),
      Sprite({ image: pick(pictures), tint: '#00f' }),
      ...pick([[], [], [Static()], [Flipbook({ animation: pick(animations) })]]),
    );
  const sprites = Array.from({ length: 30 }, spawn);
  const actions = [
    (entity, [component, name, values] = pick([...COLUMNS, ...MANAGED])) =>
      world.set(entity, component, { [name]: pick(values) }),
    (entity, [component, name, values] = pick(COLUMNS)) => {
      // Half of the games never take a column.
      if (seed % 2 === 0 && !world.has(entity, Static))
        world.columns(component)[name][world.row(entity)] = pick(values);
    },
    (entity, [component, name, values] = pick(COLUMNS)) =>
      world.each([component], (fields, each) => void (each === entity && (fields[name] = pick(values)))),
    (entity) => sprites.splice(sprites.indexOf(entity), 1, spawn()).forEach((old) => world.despawn(old)),
    (entity) => world.set(entity, Transform, { parent: pick([undefined, holder]) }),
    () => world.set(holder, Transform, { scaleX: pick([1, 2]) }),
    () => world.set(cameras[0], Transform, { x: random.integer(-80, 80) }),
  ];
  for (let frame = 0; frame < 300; frame++) {
    for (let i = random.integer(0, 4); i > 0; i--) changes.push(() => pick(actions)(pick(sprites)));
    // A line has a texture of its own for one frame.
    if (frame % 7 === 0) drawLine(world, [500, 0], [501, 0]);
    game.tick();
    for (const camera of cameras) {
      const { quads, view } = readDrawList(world, camera);
      expect([frame, describeAll(quads, view)]).toEqual([frame, expected(world, camera)]);
    }
  }
});

test("a picture that a game keeps writing over a flipbook's is the one that is drawn", () => {
  const cover = (world) => void (world.columns(Sprite).image[world.query(Sprite).first] = sheets[2]);
  const game = createGame({ systems: [{ name: 'cover', phase: 'late', run: cover }] });
  game.world.spawn(Flipbook({ animation: animations[1] }));
  const drawn = Array.from({ length: 8 }, () => game.tick() ?? readDrawList(game.world).quads[0].image);
  expect(drawn.join('')).toBe('cccccccc');
});

test('more looks than there is room for are all drawn, while the room grows and when it is swept', () => {
  const game = createGame();
  const widths = Array.from({ length: 1500 }, (_, i) => 2 + i);
  for (const width of widths) game.world.spawn(Sprite({ image: pictures[width % 6], width }));
  for (const ticks of [1, 1, 1, 1, 1, 1, 1, 115, ...Array(12).fill(1)]) {
    game.tick(ticks);
    const drawn = readDrawList(game.world).quads.map(({ image, bounds }) => image + bounds.right * 2);
    expect(drawn.join()).toBe(widths.map((width) => pictures[width % 6].name + width).join());
  }
});

test('a frame that is swapped in place is drawn with its new pivot', async () => {
  const atlasWith = (pivot) => ({
    frames: { hat: { frame: { x: 0, y: 0, w: 4, h: 4 }, pivot } },
    meta: { image: 'sheet.png' },
  });
  const files = { 'a.json': atlasWith({ x: 1, y: 0 }), 'sheet.png': png(4, 4) };
  const { game, world, assets } = gameWith(files);
  world.spawn(Sprite({ image: (await assets.load('a.json')).frame('hat') }));
  game.tick(5);
  files['a.json'] = atlasWith({ x: 0, y: 0 });
  await swapAssets(game, ['a.json']);
  game.tick(5);
  expect(readDrawList(world).quads[0].bounds.left).toBe(0);
});
