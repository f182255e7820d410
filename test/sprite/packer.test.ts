import { Camera, createAnimation, createGame, createImage, defineMaterial, Flipbook, materials, Random } from 'gloam';
import { resetConstants, setConstants, SmoothTilt, Sprite, Static, Transform, worldToScreen } from 'gloam';
import { readDrawList } from 'gloam/testing';
import { FrameDrawing } from '../../components/draw/screen.ts';
import { spriteRowsFor } from '../../components/sprite/internal/static-sprites.ts';
import * as Extra from '../../src/draw/fields/extra.ts';
import { EXTRA_WORDS } from '../../src/draw/quad.ts';
import { image, named } from '../support/sprites.ts';

const listOf = (world) => world.resource(FrameDrawing).lists[0];
const extrasOf = ({ quads }) => quads.looks.extras.subarray(quads.lookOf(0) * EXTRA_WORDS);

test('a sprite that moves, fades and animates never makes another look, however long the game runs', () => {
  const game = createGame();
  const { world } = game;
  world.spawn(Camera({ snap: true, projection: 'perspective' }));
  const parent = world.spawn(Transform({ scaleX: -2 }));
  const looks = [{}, { material: materials.unlit }, { billboard: 'full' }, { parallaxX: 0.5 }];
  const animation = createAnimation([image, named('other')], { fps: 60 });
  for (const look of looks)
    for (const cursor of [0, 0.5])
      world.spawn(Transform({ parent }), Sprite({ ...look, alpha: 0.9 }), Flipbook({ animation, cursor }));
  game.tick(2);
  const { looks: table } = listOf(world).quads;
  const { keptVersion } = table;
  let passing = 0;
  for (let frame = 0; frame < 2000; frame++) {
    world.set(parent, Transform, { x: frame % 50, rotation: frame });
    world.each([Sprite], (sprite) => void (sprite.alpha = 1 / (1 + (frame % 9))));
    game.tick();
    passing += table.end - table.room;
  }
  expect({ passing, kept: table.keptVersion - keptVersion, drawn: readDrawList(world).quads.length }).toEqual({
    passing: 0,
    kept: 0,
    drawn: 8,
  });
});

test('a texture that no sprite shows any more is let go, and the others are drawn as before', () => {
  const game = createGame();
  const { world } = game;
  const [gone] = ['gone', 'stays'].map((name) => world.spawn(Sprite({ image: named(name) })));
  game.tick();
  world.despawn(gone);
  game.tick(130);
  expect({
    held: listOf(world).quads.looks.surfaces.map(({ color }) => color.name),
    drawn: readDrawList(world).quads.map((quad) => quad.image),
  }).toEqual({ held: ['stays'], drawn: ['stays'] });
});

test.each([false, true])('a sprite on the near or the far plane is drawn (snap: %s)', (snap) => {
  const game = createGame();
  game.world.spawn(Camera({ distance: 0, near: -1, far: 1, snap }));
  for (const z of [-1.5, -1, 0, 1, 1.5]) game.world.spawn(Transform({ z }), Sprite({ image }));
  game.tick();
  expect(readDrawList(game.world).quads.map(({ z }) => z)).toEqual([-1, 0, 1]);
});

test.each(['orthographic', 'perspective'])('at an angle, an %s view keeps what it sees and drops the rest', (kind) => {
  const random = new Random(3);
  const game = createGame({ width: 200, height: 100 });
  const { world } = game;
  world.spawn(Camera({ projection: kind }), Transform({ x: 1e4, rotationX: 0.7, rotation: 0.4 }));
  const points = Array.from({ length: 3000 }, () => [1e4 + random.integer(-250, 250), random.integer(-200, 300)]);
  for (const [x, y] of points) world.spawn(Transform({ x, y, scaleX: 2, scaleY: 2 }), Sprite({ image }));
  game.tick();
  const drawn = new Set(readDrawList(world).quads.map(({ x, y }) => `${Math.round(x)},${Math.round(y)}`));
  const onScreen = ([x, y], [dx, dy]) => worldToScreen(world, [x + dx, y + dy]) ?? [-1e9, -1e9];
  const corners = (point, u, v) => [-u, u].flatMap((dx) => [-v, v].map((dy) => onScreen(point, [dx, dy])));
  const shows = (point) => corners(point, 20, 10).some(([x, y]) => x > 0 && x < 200 && y > 0 && y < 100);
  const sides = [([x]) => x < 0, ([x]) => x > 200, ([, y]) => y < 0, ([, y]) => y > 100];
  const isFar = (point) => sides.some((isBeyond) => corners(point, 60, 60).every(isBeyond));
  expect({
    missed: points.filter((point) => shows(point) && !drawn.has(point.join())),
    wasted: points.filter((point) => isFar(point) && drawn.has(point.join())),
    hasBoth: points.some(shows) && points.some(isFar),
  }).toEqual({ missed: [], wasted: [], hasBoth: true });
});

test('sprites are snapped in the world, and those that snap to one height keep the order of their rows', () => {
  const game = createGame();
  const { world } = game;
  world.spawn(Camera({ snap: true }), Transform({ x: 1e7 }));
  const parent = world.spawn(Transform({ x: 1e7 + 0.3 }));
  for (const [x, y] of [
    [0.3, -0.4],
    [2.1, 0.4],
    [4.1, 0.6],
  ])
    world.spawn(Transform({ x, y, parent }), Sprite({ image, ySort: true }));
  game.tick();
  expect(readDrawList(world).quads.map(({ x, y }) => [x - 1e7, y + 0])).toEqual([
    [4, 1],
    [1, 0],
    [2, 0],
  ]);
});

test("a sprite's own attributes follow setConstants, and the others stay the material's", () => {
  const game = createGame();
  const { world } = game;
  const material = defineMaterial({ name: 'pair', attributes: { first: 1, second: [2, 3] } })();
  const sprite = world.spawn(Sprite({ image, material }));
  const after = (change) => {
    game.tick(20);
    change();
    game.tick();
    const list = listOf(world);
    const extras = extrasOf(list);
    const hasExtras = list.quads.looks.flagsOf(list.quads.lookOf(0)) & 1;
    return hasExtras ? { own: extras[Extra.billboard] >> 2, values: [...extras.subarray(4, 7)] } : 'none';
  };
  expect([
    after(() => setConstants(world, sprite, { second: [5, 6] })),
    after(() => setConstants(world, sprite, { first: 4 })),
    after(() => resetConstants(world, sprite)),
  ]).toEqual([{ own: 0b110, values: [0, 5, 6] }, { own: 0b111, values: [4, 5, 6] }, 'none']);
});

test('a tilt that is interpolated is drawn between ticks', () => {
  const tilt = { name: 'tilt', phase: 'fixed', run: (world) => world.each([Transform], (at) => void at.rotationX++) };
  const game = createGame({ systems: [tilt] });
  game.world.spawn(Sprite({ image }), SmoothTilt());
  const tilts = Array.from({ length: 12 }, () => game.step(1 / 240) ?? extrasOf(listOf(game.world))[Extra.rotationX]);
  expect(tilts.slice(5).map((angle, i) => angle - tilts[i + 4])).toEqual(Array(7).fill(expect.closeTo(0.25)));
});

test('static sprites under a static parent cost nothing out of view, and follow the parent when it is moved', () => {
  const game = createGame({ width: 100, height: 100 });
  const { world } = game;
  const level = world.spawn(Transform(), Static());
  const room = world.spawn(Transform({ parent: level }), Static());
  for (let i = 0; i < 100; i++) world.spawn(Transform({ x: i * 1000, parent: room }), Sprite({ image }), Static());
  const after = (change) => {
    change();
    game.tick();
    return { tried: spriteRowsFor(world, listOf(world)).length, xs: readDrawList(world).quads.map(({ x }) => x) };
  };
  expect([
    after(() => {}),
    after(() => world.set(level, Transform, { x: -4990 })),
    after(() => world.remove(level, Static)),
    after(() => void (world.columns(Transform).x[world.row(level)] = -7020)),
    after(() => world.add(level, Static())),
  ]).toEqual([
    { tried: 1, xs: [0] },
    { tried: 1, xs: [10] },
    { tried: 100, xs: [10] },
    { tried: 100, xs: [-20] },
    { tried: 1, xs: [-20] },
  ]);
});

test("a crowd of sizes that keep changing is drawn right, and does not fill the list's kept looks", () => {
  const game = createGame();
  const { world } = game;
  const picture = createImage(2, 2);
  const sprites = Array.from({ length: 300 }, () => world.spawn(Sprite({ image: picture })));
  for (let frame = 0; frame < 20; frame++) {
    sprites.forEach((sprite, i) => world.set(sprite, Transform, { scaleX: frame * 300 + i + 2 }));
    game.tick();
  }
  const { room } = listOf(world).quads.looks;
  expect({ rights: readDrawList(world).quads.map(({ bounds }) => bounds.right), isSmall: room <= 1024 }).toEqual({
    rights: sprites.map((_, i) => 19 * 300 + i + 2),
    isSmall: true,
  });
});
