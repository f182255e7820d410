import * as G from 'gloam';
import { AgentArrived, CrowdAgent, spatialQuery, Transform } from 'gloam';
import { createTestMap, createTestTiles, createTestWorld, recordEvents, runSystem } from 'gloam/testing';
import { fc, gloamError, near } from '../support/helpers.ts';

const TILES = createTestTiles({
  tiles: {
    0: { properties: { solid: true } },
    1: { type: 'swamp', properties: { cost: 9 } },
    2: { properties: { solid: true, group: 'water' } },
    // A fence along the right edge.
    3: { shapes: [{ points: [[8, -8], [8, 8]], open: true, properties: {} }] }, // prettier-ignore
  },
});
const gap = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

function stage(map?, ...parts) {
  const world = createTestWorld();
  const tilemap =
    map && world.spawn(G.Tilemap({ map: Array.isArray(map) ? createTestMap(map, TILES) : map }), ...parts);
  const { x, y } = world.columns(Transform);
  return {
    world,
    tilemap,
    at: (column, row) => G.cellToWorld(world, tilemap, column, row),
    spawn: (place, values?) => world.spawn(Transform({ x: place[0], y: place[1] }), CrowdAgent({ tilemap, ...values })),
    placeOf: (entity) => [x[world.row(entity)], y[world.row(entity)]],
    run(ticks, afterEach?) {
      for (let tick = 0; tick < ticks; tick++) {
        runSystem(world, 'crowds');
        afterEach?.(tick);
      }
    },
  };
}

/** The deepest that one circle is in another. */
function deepestOverlap({ world, placeOf }, agents) {
  const circles = agents.map((agent) => [...placeOf(agent), world.get(agent, CrowdAgent).radius]);
  let deepest = 0;
  for (const [i, a] of circles.entries())
    for (const b of circles.slice(0, i)) deepest = Math.max(deepest, a[2] + b[2] - gap(a, b));
  return deepest;
}

describe('one agent', () => {
  test('speeds up, brakes and stops on its goal as mechanics says, and tells of it once', () => {
    const { world, spawn, run, placeOf } = stage();
    const entity = spawn([0, 0], { goal: [120, 160], speed: 100, acceleration: 200 });
    const arrivals = recordEvents(world, AgentArrived);
    let [farthest, arrivedAt] = [0, 0];
    run(200, (tick) => {
      farthest = Math.max(farthest, gap(placeOf(entity), [0, 0]));
      if (arrivals.length === 0) arrivedAt = (tick + 2) / 60;
    });
    // 200 px take d / v + v / a = 2.5 s, less the 0.07 s of the last half pixel.
    expect(arrivedAt).toBeCloseTo(2.43, 1);
    expect({ place: placeOf(entity), farthest, arrivals }).toEqual({
      place: near([120, 160]),
      farthest: expect.closeTo(200),
      arrivals: [{ entity }],
    });
  });

  test('stops short of a target, follows it, and goes to its goal once the target is gone', () => {
    const { world, spawn, run, placeOf } = stage();
    const target = spawn([50, 0], { radius: 10 });
    const chaser = spawn([0, 0], { target, goal: [70, 30], stopDistance: 4, speed: 300, acceleration: 9000 });
    const arrivals = recordEvents(world, AgentArrived);
    const after = (change) => (change(), run(40), placeOf(chaser));
    expect(after(() => {})).toEqual(near([30, 0]));
    expect(after(() => world.set(target, Transform, { x: 90 }))).toEqual(near([70, 0]));
    expect(after(() => world.despawn(target))).toEqual(near([70, 26]));
    expect(arrivals).toHaveLength(3);
  });

  test('walks its heading at no more than its speed, and a knock dies away', () => {
    const { spawn, run, placeOf } = stage();
    const values = { acceleration: 1e6, separates: false };
    const [slow, fast] = [0.5, 9].map((headingY) => spawn([0, 0], { ...values, headingY }));
    const knocked = spawn([0, 0], { vx: 300, separates: false });
    run(60);
    // Losing 10 px/s in each tick, it covers (290 + 280 + ... + 10) / 60 px.
    expect([slow, fast, knocked].map(placeOf)).toEqual(near([[0, 30], [0, 60], [72.5, 0]])); // prettier-ignore
  });

  test('seeks a place in the world under a turned and scaled parent, and moves a static or a physics body', () => {
    const game = G.createGame();
    const { world } = game;
    const parent = world.spawn(Transform({ x: 30, rotation: 1, scaleX: 2, scaleY: -3 }));
    const seeker = (y, ...parts) => world.spawn(CrowdAgent({ goal: [20, y], separates: false }), ...parts);
    const child = seeker(5, Transform({ parent }));
    const body = seeker(-20, G.CollisionObject({ type: 'static', shape: G.circle(2) }), G.Static());
    game.tick(60);
    expect(G.worldPose(world, child)).toMatchObject(near({ x: 20, y: 5 }));
    expect(G.overlapShape(world, G.circle(1), [20, -20])).toEqual([body]);
  });

  test('arrivals are told in the order of adding, and not once a listener has ended the agent', () => {
    const { world, spawn, run } = stage();
    const [a, b, c] = [0, 1, 2].map(() => world.spawn());
    for (const entity of [c, b, a]) world.add(entity, CrowdAgent({ goal: [0, 0], separates: false }));
    const resting = spawn([0, 0], { goal: [9, 9] });
    world.add(resting, G.GameObject({ enabled: false }));
    const arrivals = recordEvents(world, AgentArrived);
    world.on(AgentArrived, c, () => world.despawn(b));
    run(30);
    expect(arrivals).toEqual([{ entity: c }, { entity: a }]);
  });
});

describe('keeping apart', () => {
  test('a heap on one point spreads out, giants and all', () => {
    const set = stage();
    const agents = Array.from({ length: 60 }, (_, i) => set.spawn([5, 5], { radius: i < 2 ? 30 : 4 + (i % 3) }));
    set.run(200);
    expect(deepestOverlap(set, agents)).toBeLessThan(0.1);
  });

  test('the back of a crowd does not crush its front', () => {
    const set = stage();
    const agents = Array.from({ length: 300 }, (_, i) =>
      set.spawn([(i % 20) * 17 - 160, Math.floor(i / 20) * 17 - 120], { goal: [0, 0] }),
    );
    set.run(240);
    expect(deepestOverlap(set, agents)).toBeLessThan(1);
    // Packed at random, discs cover about four fifths of the ground.
    const packed = 6 * Math.sqrt(300 / 0.8);
    expect(Math.max(...agents.map((agent) => gap(set.placeOf(agent), [0, 0])))).toBeLessThan(1.2 * packed);
  });

  test('two that meet head on pass each other', () => {
    const set = stage();
    const agents = [-40, 40].map((x) => set.spawn([x, 0], { goal: [-x, 0] }));
    let deepest = 0;
    set.run(180, () => (deepest = Math.max(deepest, deepestOverlap(set, agents))));
    expect(agents.map(set.placeOf)).toEqual(near([[40, 0], [-40, 0]])); // prettier-ignore
    expect(deepest).toBeLessThan(1);
  });

  test.each([
    ['share an overlap by their masses', { mass: 3 }, [-3, 9]],
    ['of different groups pass through', { group: 'ghost' }, [0, 8]],
    ['pass through if one does not separate', { separates: false }, [0, 8]],
  ])('agents %s', (_name, values, xs) => {
    const { spawn, run, placeOf } = stage();
    const agents = [spawn([0, 0]), spawn([8, 0], values)];
    run(30);
    expect(agents.map((agent) => placeOf(agent)[0])).toEqual(xs.map((x) => expect.closeTo(x, 3)));
  });
});

describe('walls', () => {
  const ROOMS = ['#########', '#...#...#', '#...#...#', '#.......#', '#########'];

  test.each([
    ['orthogonal', {}],
    ['isometric', { tileWidth: 32 }],
    ['staggered', { tileWidth: 32 }],
    ['hexagonal', { hexSide: 8 }],
  ])('on a map that is %s, an agent arrives wherever there is a path, and touches no wall', (orientation, grid) => {
    const cell = fc.tuple(fc.nat(7), fc.nat(7));
    const walls = fc.array(fc.tuple(cell, fc.constantFrom(0, 0, 0, 3)), { maxLength: 24, size: 'max' });
    let walks = 0;
    fc.assert(
      fc.property(walls, cell, cell, fc.constantFrom(2, 4, 6), fc.boolean(), (tiles, from, to, radius, isTurned) => {
        const map = G.createMap({ source: TILES, orientation, ...grid, columns: 8, rows: 8, layers: { ground: [] } });
        const pose = isTurned ? { x: 40, rotation: 2, scaleX: -1 } : {};
        const { world, tilemap, at, spawn, run, placeOf } = stage(map, Transform(pose));
        for (const [place, tile] of tiles) G.setTile(world, tilemap, 'ground', ...place, tile);
        const fits = (point, size = radius) => G.hasLineOfSight(world, tilemap, point, point, { radius: size });
        const [start, goal] = [at(...from), at(...to)];
        const path = fits(start) && fits(goal) && G.findPath(world, tilemap, start, goal, { radius });
        if (!path) return;
        walks++;
        const agent = spawn(start, { goal, radius, speed: 180, acceleration: 3000 });
        for (let ticks = 0; ticks < 30 + path.cost && !world.get(agent, CrowdAgent).arrived; ticks++) {
          run(1);
          if (!fits(placeOf(agent), radius - 0.01)) throw new Error(`It is in a wall at ${placeOf(agent)}.`);
        }
        expect(gap(placeOf(agent), goal)).toBeLessThan(1);
      }),
      { numRuns: 20 },
    );
    expect(walks).toBeGreaterThan(5);
  });

  test('across open ground it walks a straight line, and not the eight ways of the grid', () => {
    const { at, spawn, run, placeOf } = stage(Array(6).fill('.'.repeat(13)));
    const agent = spawn(at(0, 0), { goal: at(12, 5), acceleration: 1e6 });
    run(65);
    expect(placeOf(agent)).toEqual(near([8 + 60, -8 - 25]));
  });

  test('a crowd squeezes through a door, and physics finds none of it in a wall', () => {
    const { world, at, spawn, run, placeOf } = stage(ROOMS);
    for (const system of ['tilemap-colliders', 'physics-sync']) runSystem(world, system);
    const agents = Array.from({ length: 20 }, () => spawn(at(1, 1), { goal: at(7, 1), radius: 4, speed: 120 }));
    const touches = [];
    run(240, (tick) => {
      for (const agent of tick % 8 ? [] : agents) touches.push(...G.overlapShape(world, G.circle(3.9), placeOf(agent)));
    });
    expect({ touches, left: agents.filter((agent) => placeOf(agent)[0] < 72) }).toEqual({ touches: [], left: [] });
  });

  test.each([
    ['a wall', ['..#..'], { vx: 1e5 }, 26],
    ['a fence', ['.3...'], { vx: 1e5 }, 26],
    ['a wall that shuts it off from its goal', ['..#..'], { goal: [72, -8] }, 26],
    ['water', ['..2..'], { goal: [72, -8] }, 26],
    ['a cost of Infinity', ['..1..'], { goal: [72, -8], costs: { swamp: Infinity } }, 26],
    ['nothing that it ignores', ['..2..'], { goal: [72, -8], ignore: ['water'] }, 72],
    ['a gap that is too narrow', ['..#..', '.....', '..#..'], { goal: [72, -24], radius: 10 }, 26],
  ])('it is stopped by %s', (_name, rows, values, x) => {
    const { spawn, run, placeOf } = stage(rows);
    const agent = spawn([8, -8 * rows.length], values);
    run(90);
    expect(placeOf(agent)[0]).toBeCloseTo(x, 0);
  });

  test('it slides along a wall of tiles at full speed, and goes round a swamp', () => {
    const sliding = stage(['.........', '#########']);
    const slider = sliding.spawn([8, -10], { headingX: 0.6, headingY: -0.8, acceleration: 1e6, speed: 100 });
    sliding.run(60);
    expect(sliding.placeOf(slider)).toEqual(near([68, -10]));

    const { at, spawn, run, placeOf } = stage(['.111.', '.111.', '.....']);
    const wader = spawn(at(0, 0), { goal: at(4, 0) });
    let lowest = 0;
    run(150, () => (lowest = Math.min(lowest, placeOf(wader)[1])));
    expect({ place: placeOf(wader), wentRound: lowest < -32 }).toEqual({ place: near(at(4, 0)), wentRound: true });
  });

  test('it follows edits, is put out of a wall that is built on it, and walks free once the map is gone', () => {
    const { world, tilemap, at, spawn, run, placeOf } = stage(ROOMS);
    const agent = spawn(at(3, 1), { goal: at(5, 1) });
    run(5);
    G.setTile(world, tilemap, 'ground', 4, 1, undefined);
    run(45);
    expect(placeOf(agent)[0]).toBeCloseTo(88, 0);
    G.setTile(world, tilemap, 'ground', 5, 1, 0);
    run(1);
    expect(gap(placeOf(agent), at(5, 1))).toBeCloseTo(16, 0);
    world.despawn(tilemap);
    run(45);
    expect(placeOf(agent)).toEqual(near([88, -24]));
  });

  test('agents of many sizes, each with a goal of its own, search no more than once a cell', () => {
    const { at, spawn, run } = stage(Array(12).fill('.'.repeat(30)));
    for (let i = 0; i < 30; i++) spawn(at(i, 0), { goal: at(i, 11), radius: 1 + 2 * i, separates: false, speed: 1 });
    run(2);
    const start = jest.spyOn(jest.requireActual('../../src/path/search.ts').Search.prototype, 'start');
    run(5);
    expect(start).not.toHaveBeenCalled();
    start.mockRestore();
  });

  test('a fight has the same bits whatever rows its agents have, and after a load', async () => {
    const map = createTestMap(ROOMS, TILES);
    const fight = async (rowOrder, savedAt?) => {
      let game = G.createGame();
      const tilemap = game.world.spawn(G.Tilemap({ map }));
      const blanks = rowOrder.map(() => game.world.spawn());
      const agents = rowOrder.map((row) => blanks[row]);
      for (const [i, agent] of agents.entries()) {
        game.world.add(agent, Transform({ x: 30 + (i % 3) * 40, y: -56 + (i % 2) * 0.1 }));
        const seeks =
          i === 0 ? { goal: [120, -24], radius: 8, mass: 5 } : { target: agents[0], radius: 2 + (i % 3) / 3 };
        game.world.add(agent, CrowdAgent({ tilemap, ...seeks }));
      }
      for (let tick = 0; tick < 60; tick++) {
        if (tick === savedAt) {
          const saved = await G.saveSnapshot(game.world, { definitions: { map } });
          await G.loadSnapshot((game = G.createGame()).world, saved, { definitions: { map } });
        }
        if (tick === 30) game.world.add(agents.at(-1), CrowdAgent({ tilemap, goal: [20, -20] }));
        game.tick();
      }
      const { world } = game;
      return agents.map((agent) => ({ ...world.get(agent, Transform), ...world.get(agent, CrowdAgent), target: 0 }));
    };
    const inOrder = Array.from({ length: 40 }, (_, i) => i);
    const expected = await fight(inOrder);
    expect(await fight(inOrder.map((i) => (i * 17 + 5) % 40))).toEqual(expected);
    expect(await fight(inOrder, 25)).toEqual(expected);
  });
});

describe('a spatial query', () => {
  const Foe = G.defineComponent('Foe');

  test('finds what measuring every distance does', () => {
    const coordinate = fc.oneof(
      { weight: 9, arbitrary: fc.integer({ min: -90, max: 90 }) },
      fc.constantFrom(-1e9, 3e15),
    );
    const point = fc.tuple(coordinate, coordinate);
    const points = fc.uniqueArray(point, { maxLength: 150, size: 'max', selector: String });
    const radius = fc.oneof(fc.nat(120), fc.constant(Infinity));
    fc.assert(
      fc.property(points, point, radius, fc.option(fc.nat(6), { nil: undefined }), (places, from, reach, limit) => {
        const world = createTestWorld();
        world.spawn(Transform({ x: from[0], y: from[1] }));
        const foes = places.map(([x, y]) => ({ entity: world.spawn(Transform({ x, y }), Foe()), x, y }));
        const square = ({ x, y }) => (x - from[0]) ** 2 + (y - from[1]) ** 2;
        const expected = foes
          .filter((foe) => square(foe) <= reach ** 2)
          .sort((a, b) => square(a) - square(b) || a.y - b.y || a.x - b.x)
          .map(({ entity }) => entity);
        const query = spatialQuery(world, [Foe]);
        expect(query.within(from, reach, { limit })).toEqual(expected.slice(0, limit));
        expect(query.nearest(from, { radius: reach, where: (entity) => entity !== expected[0] })).toBe(expected[1]);
      }),
      { numRuns: 60 },
    );
  });

  test('goes by places in the world, leaves out what has ended since, and sees moves when it is asked for again', () => {
    const world = createTestWorld();
    const parent = world.spawn(Transform({ x: 100, rotation: Math.PI }));
    const [child, doomed, tamed, far] = [{ x: 99, parent }, { x: 2 }, { x: 3 }, { x: 50 }].map((place) =>
      world.spawn(Transform(place), Foe()),
    );
    const query = spatialQuery(world, [Foe]);
    world.despawn(doomed);
    world.remove(tamed, Foe);
    const newcomer = world.spawn(Transform({ x: 4 }), Foe());
    world.set(far, Transform, { x: 5 });
    expect(query.within([0, 0], 10)).toEqual([child]);
    expect(spatialQuery(world, [Foe]).within([0, 0], 10)).toEqual([child, newcomer, far]);
    expect(() => query.within([0, 0], -1)).toThrow(gloamError('invalid-argument', /radius/));
  });
});
