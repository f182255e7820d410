import * as G from 'gloam';
import { createTestWorld, readDrawList, runSystem } from 'gloam/testing';
import { FrameDrawing } from '../../components/draw/screen.ts';
import { fc, gloamError, near } from '../support/helpers.ts';

const image = G.createImage(8, 4, undefined, 'block');
const TRIANGLE = [0, 0, 0, 10, 0, 0, 0, 20, 0];

/** A game whose one draw system adds whatever is in `shapes` to every list. */
function drawing(...shapes) {
  const run = (world) => G.drawLists(world).forEach((list) => shapes.forEach((shape) => list.add(shape)));
  const game = G.createGame({ width: 200, height: 100, systems: [{ name: 'own', phase: 'draw', run }] });
  const frame = (camera) => (game.tick(), readDrawList(game.world, camera));
  return { game, world: game.world, shapes, frame };
}

describe('a quad', () => {
  test('is drawn and culled as a sprite with the same fields is', () => {
    const number = (min, max) => fc.integer({ min: min * 4, max: max * 4 }).map((n) => n / 4);
    const pose = fc.record({ x: number(-90, 90), y: number(-40, 40), rotation: number(-3, 3), scaleX: number(-2, -1) });
    const look = fc.record({
      width: number(1, 30),
      anchor: fc.tuple(number(0, 1), number(0, 1)),
      tint: fc.nat(0xffffff),
      alpha: number(0, 1),
      layer: fc.integer({ min: -1000, max: 1000 }),
    });
    fc.assert(
      fc.property(pose, look, fc.constantFrom(0, 1e9), fc.constantFrom(0, 500), (local, look, far, aside) => {
        const pose = { ...local, x: local.x + far + aside };
        const [own, built] = [drawing(new G.DrawQuad({ image, pose, ...look })), drawing()];
        for (const { world } of [own, built]) world.spawn(G.Camera(), G.Transform({ x: far }));
        built.world.spawn(G.Transform(pose), G.Sprite({ image, ...look }));
        const { quads } = own.frame();
        expect(quads).toHaveLength(aside === 0 && look.alpha > 0 ? 1 : 0);
        expect(quads).toEqual(near(built.frame().quads, 3));
      }),
      { numRuns: 40 },
    );
  });

  test('is copied when it is added, shares a draw call with sprites, and turns about its pose with its offset', () => {
    const quad = new G.DrawQuad({ image, pose: { rotation: Math.PI / 2, scaleX: 2 } });
    const run = (world) => {
      for (quad.offsetX of [10, 20]) G.drawLists(world)[0].add(quad);
    };
    const game = G.createGame({ systems: [{ name: 'own', phase: 'draw', run }] });
    game.world.spawn(G.Sprite({ image }));
    game.tick();
    const { quads, drawCalls } = readDrawList(game.world);
    expect({ tops: quads.map(({ bounds }) => bounds.top), drawCalls }).toEqual(
      near({ tops: [28, 48, 2], drawCalls: 1 }),
    );
  });

  test('snaps under a camera that does, unless it is told not to', () => {
    const pose = { x: 3.3 };
    const { world, frame } = drawing(new G.DrawQuad({ pose }), new G.DrawQuad({ pose, snap: false }));
    world.spawn(G.Camera({ snap: true }));
    expect(frame().quads.map(({ x }) => x)).toEqual(near([3, 3.3]));
  });

  test('takes each change of its style', () => {
    const quad = new G.DrawQuad({ tint: '#f00' });
    const { frame } = drawing(quad);
    const looks = [
      { tint: [0, 1, 0] },
      { tint: { r: 0, g: 0, b: 1, a: 1 }, material: G.materials.unlit },
      { tint: '#f00' },
    ];
    const drawn = looks.map((look) => (Object.assign(quad, look), frame().quads[0]));
    expect(drawn.map(({ tint, material }) => `${tint} ${material}`)).toEqual([
      '#00ff00 lit',
      '#0000ff unlit',
      '#ff0000 unlit',
    ]);
  });

  test('with a place that is not finite is left out, as a sprite is', () => {
    const shapes = [new G.DrawQuad({ debug: true }), new G.DrawMesh({ positions: TRIANGLE })];
    for (const { pose } of shapes) pose.rotation = NaN;
    expect(drawing(...shapes).frame()).toMatchObject({ quads: [], triangles: [] });
  });

  test.each([
    [{ layer: 1.5 }, 'layer'],
    [{ layer: 1001 }, 'layer'],
    [{ blend: 'ad' }, 'Did you mean "add"?'],
    [{ image: 'a.png' }, 'picture'],
    [{ tint: 'red' }, 'tint'],
    [{ depth: 'solid' }, 'depth'],
    [{ material: {} }, 'material'],
    [{ billboard: true }, 'billboard'],
    [{ normal: [0, 0, 0] }, 'normal'],
  ])('refuses %j, at first and when it is added', (fields, words) => {
    const world = createTestWorld();
    const quad = Object.assign(new G.DrawQuad(), fields);
    expect(() => new G.DrawQuad(fields)).toThrow(gloamError('invalid-argument', words));
    for (let i = 0; i < 2; i++)
      expect(() => G.drawLists(world)[0].add(quad)).toThrow(gloamError('invalid-argument', words));
    expect(readDrawList(world).quads).toEqual([]);
  });
});

describe('a mesh', () => {
  const corners = ({ triangles }) => triangles.map(({ corners }) => corners.flatMap(({ x, y }) => [x, y]));

  test('goes through its pose, with its colours times its tint', () => {
    const pose = { x: 5, z: 2, rotation: Math.PI / 2, scaleY: 2 };
    const colors = [1, 1, 1, 1, 1, 0, 0, 1, 1, 1, 1, 0];
    const mesh = new G.DrawMesh({ image, pose, positions: TRIANGLE, colors, tint: '#ff0', alpha: 0.2, layer: 3 });
    expect(drawing(mesh).frame().triangles).toEqual([
      near({
        image: 'block',
        layer: 3,
        corners: [
          { x: 5, y: 0, z: 2, tint: '#ffff00', alpha: 0.2 },
          { x: 5, y: 10, z: 2, tint: '#ff0000', alpha: 0.2 },
          { x: -35, y: 0, z: 2, tint: '#ffff00', alpha: 0 },
        ],
      }),
    ]);
  });

  test('follows its lists from frame to frame, and reads no further than its count', () => {
    const positions = new Float32Array([...TRIANGLE, NaN, NaN, NaN]);
    const mesh = new G.DrawMesh({ positions, indices: [2, 1, 0, 1, 2, 3], triangleCount: 1 });
    const { frame } = drawing(mesh);
    expect(corners(frame())).toEqual([[0, 20, 10, 0, 0, 0]]);
    positions.set([7, 8, 0], 9);
    mesh.triangleCount = undefined;
    expect(corners(frame())[1]).toEqual([10, 0, 0, 20, 7, 8]);
  });

  test('stays exact with world points far from the origin', () => {
    const far = 1e9;
    const { world, frame } = drawing(new G.DrawMesh({ positions: [far + 0.25, 0, 0, far + 9, 0, 0, far, 9, 0] }));
    world.spawn(G.Camera(), G.Transform({ x: far + 3 }));
    expect(corners(frame())).toEqual([[far + 0.25, 0, far + 9, 0, far, 9]]);
  });

  test('sorts among sprites by layer, z and y', () => {
    const mesh = (pose, layer = 0) => new G.DrawMesh({ positions: TRIANGLE, pose, layer, ySort: true });
    const { world, frame } = drawing(
      mesh({ x: 1 }, 1),
      mesh({ x: 2, z: 1, y: 30 }),
      mesh({ x: 3 }),
      mesh({ x: 4, y: 20 }),
    );
    for (const y of [-10, 10]) world.spawn(G.Transform({ y }), G.Sprite({ image, ySort: true }));
    const order = frame().triangles.map(({ corners, quadsBehind }) => `${corners[0].x} after ${quadsBehind}`);
    expect(order).toEqual(['4 after 0', '3 after 1', '2 after 2', '1 after 2']);
  });

  test('shares one draw call with its neighbours, whatever their pictures', () => {
    const meshes = Array.from(
      { length: 50 },
      (_, i) => new G.DrawMesh({ positions: TRIANGLE, image: i % 2 ? image : undefined }),
    );
    expect(drawing(...meshes).frame().drawCalls).toBe(1);
  });

  test('is culled by its vertices, for each camera and its layers', () => {
    const mesh = (x, layer) => new G.DrawMesh({ positions: [x, 0, 0, x + 300, 0, 0, x, 9, 0], layer });
    const { world, frame } = drawing(mesh(-390, 0), mesh(2000, 1), mesh(2000, 2));
    const home = world.spawn(G.Camera());
    const away = world.spawn(G.Camera({ layers: [2] }), G.Transform({ x: 2000 }));
    const layers = (camera) => frame(camera).triangles.map(({ layer }) => layer);
    expect({ home: layers(home), away: layers(away) }).toEqual({ home: [0], away: [2] });
  });

  test.each([
    [{ positions: [0, 0, 0] }, 'nine numbers for each triangle, but are 3'],
    [{ indices: [0, 1] }, 'three for each triangle'],
    [{ indices: [0, 1, 2, 0, 1, 3] }, 'below 3, but one is 3'],
    [
      { positions: TRIANGLE.with(4, NaN) },
      'positions must be 3 finite numbers for each vertex, but are not for vertex 1',
    ],
    [{ uvs: [0, 0, 1, 1] }, 'uvs must be 2'],
    [{ colors: Array(9).fill(1) }, 'colors must be 4'],
    [{ triangleCount: 2 }, 'from 0 to 1'],
  ])('refuses %j, and adds nothing', (fields, words) => {
    const world = createTestWorld();
    const mesh = new G.DrawMesh({ positions: TRIANGLE, ...fields });
    expect(() => G.drawLists(world)[0].add(mesh)).toThrow(gloamError('invalid-argument', words));
    expect(readDrawList(world).triangles).toEqual([]);
  });
});

describe('draw lists', () => {
  test("the sun's takes only what casts a shadow", () => {
    const shapes = [true, false].flatMap((castShadow) => [
      new G.DrawQuad({ castShadow }),
      new G.DrawMesh({ positions: TRIANGLE, castShadow }),
    ]);
    const { game, world } = drawing(...shapes);
    world.spawn(G.Camera());
    world.spawn(G.Sun());
    game.tick();
    const { lists } = world.resource(FrameDrawing);
    expect(lists.map(({ isSeen, quads }) => ({ isSeen, count: quads.count }))).toEqual([
      { isSeen: false, count: 2 },
      { isSeen: true, count: 4 },
    ]);
  });

  test('come and go with cameras, and tell what they see, also in a paused game', () => {
    let seen;
    const run = (world) =>
      (seen = G.drawLists(world).map((list) => ({
        camera: list.camera,
        size: list.pixelSize,
        sees: list.sees(500, 0, 0, 9),
      })));
    const game = G.createGame({ systems: [{ name: 'own', phase: 'draw', run }] });
    const [near, far] = [1, 0.5].map((zoom) => game.world.spawn(G.Camera({ zoom })));
    game.world.time.paused = true;
    game.step(0.1);
    expect(seen).toEqual([
      { camera: near, size: 1, sees: false },
      { camera: far, size: 2, sees: true },
    ]);
    game.world.despawn(near);
    game.step(0.1);
    expect(seen).toEqual([{ camera: far, size: 2, sees: true }]);
  });

  test('are refused where nothing added would be drawn', () => {
    const { game, world } = drawing();
    expect(() => runSystem(world, { name: 'early', phase: 'update', run: G.drawLists })).toThrow('"draw" phase');
    game.tick();
    expect(() => G.drawLists(world)).toThrow(gloamError('invalid-state', '"draw" phase'));
  });
});
