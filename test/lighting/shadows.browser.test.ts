import { blob, color, picture, strays, useBrowser, worstDifference } from '../support/browser.ts';

const openPage = useBrowser({ keepsPage: true });

/** A white floor that fills the view, far from the origin if asked. */
async function openFloor(origin = 0, width = 96, height = 64) {
  const page = await openPage();
  await page.evaluate(
    async ([origin, width, height]) => {
      Object.assign(window, await G.open({ width, height }));
      window.at = (place) => ({ ...place, x: origin + (place.x ?? 0), y: origin + (place.y ?? 0) });
      window.camera = world.spawn(G.Camera(), G.Transform(at({})), G.Environment({ ambient: '#000' }));
      window.floor = block(at({}), { width: 400, height: 400 });
    },
    [origin, width, height],
  );
  return page;
}
const smoothstep = (from, to, value) =>
  [Math.min(1, Math.max(0, (value - from) / (to - from)))].map((t) => t * t * (3 - 2 * t))[0];
const pointLight = (x, y, radius, height = 1000) =>
  (Math.max(0, 1 - (x * x + y * y) / radius ** 2) ** 2 * height) / Math.hypot(x, y, height);

describe.each([0, 100_000])('%d px from the origin', (origin) => {
  test('falloff, a cone, a negative light and the cap follow their formulas', async () => {
    const page = await openFloor(origin);
    const png = await page.evaluate(() => {
      world.set(camera, G.Environment, { ambient: [0.2, 0.2, 0.2], maxLight: 0.9 });
      world.spawn(
        G.Transform(at({ x: -30, rotation: 0.3 })),
        G.Light({ type: 'spot', angle: 1, edge: 0.4, radius: 80, height: 30, power: 2 }),
      );
      world.spawn(G.Transform(at({ x: 20, y: -10 })), G.Light({ color: [-1, 0, -0.2], radius: 25, height: 10 }));
      return shot();
    });
    const expected = (x, y) => {
      const cone = 1 - smoothstep(0.3, 0.5, Math.abs(Math.atan2(y, x + 30) - 0.3));
      const light = (negative) =>
        0.2 + 2 * cone * pointLight(x + 30, y, 80, 30) + negative * pointLight(x - 20, y + 10, 25, 10);
      return [-1, 0, -0.2].map((negative) => 255 * Math.min(light(negative), 0.9));
    };
    expect(strays(picture(png), expected)).toEqual([]);
  });

  test('fog grows with depth in view space, and each built-in material takes what it should', async () => {
    const page = await openFloor(origin, 5, 64);
    const png = await page.evaluate(() => {
      world.despawn(floor);
      world.set(camera, G.Transform, { rotationX: Math.PI / 3 });
      world.set(camera, G.Environment, {
        ambient: [0.1, 0.1, 0.1],
        fogColor: '#00f',
        fogDensity: 0.8,
        fogNear: 980,
        fogFar: 1040,
      });
      world.spawn(G.Sun({ direction: [0, 3, -4], power: 0.25, shadows: false }));
      world.spawn(G.Transform(at({})), G.Light({ radius: 1e5, height: 1e6, power: 0.4 }));
      ['lit', 'backdrop', 'fogOnly', 'unlit', 'emissive'].forEach((name, i) =>
        block(at({ x: i - 2 }), { height: 400, tint: '#800000', material: G.materials[name] }),
      );
      return shot();
    });
    const expected = (x, y) => {
      const fog = x === 1 ? 0 : 0.8 * Math.min(1, Math.max(0, (y * Math.tan(Math.PI / 3) + 20) / 60));
      return [128 * [0.7, 0.3, 1, 1, 1.7][x + 2] * (1 - fog), 0, 255 * fog];
    };
    expect(strays(picture(png), expected)).toEqual([]);
  });

  test('an occluder casts the shadow that geometry gives it, and stays lit itself', async () => {
    const page = await openFloor(origin);
    const shots = await page.evaluate(() => {
      world.spawn(G.Transform(at({ x: -30 })), G.Light({ radius: 200, height: 1000 }));
      const map = G.createMap({
        source: G.createTileSource(G.createImage(5, 5), { tileWidth: 5, tileHeight: 5 }),
        layers: { wall: Array(2).fill([0, 0]) },
      });
      const kinds = [
        [G.Occluder({ shape: G.box(10, 10) })],
        [G.Occluder(), G.CollisionObject({ shape: G.compound([-2.5, 2.5].map((x) => ({ shape: G.box(5, 10), x }))) })],
        [G.Occluder(), G.Sprite({ image: G.createImage(10, 10) })],
        [G.Occluder(), G.Tilemap({ map }), G.Transform(at({ x: -5, y: 5 }))],
      ];
      return kinds.map((parts) => {
        const occluder = world.spawn(G.Transform(at({})), ...parts);
        if (world.has(occluder, G.Tilemap)) G.setLayer(world, occluder, 'wall', { collision: 'cells' });
        return [shot(), world.despawn(occluder)][0];
      });
    });
    // The shadow's edges pass through the near corners. Pixels within half a pixel of one may go either way.
    const expected = (x, y) => {
      const inside = (x + 30) / 5 - Math.abs(y);
      if (x < -5 || (x < 5 && Math.abs(y) < 5) || inside < -0.5) return 255 * pointLight(x + 30, y, 200);
      return inside > 0.5 ? 0 : undefined;
    };
    expect(shots.map((png) => strays(picture(png), expected))).toEqual([[], [], [], []]);
  });

  test.each(['hard', 'pcf', 'poisson'])(
    "the shadow of a box ends where the sun's slope says, %s",
    async (shadowFilter) => {
      const page = await openFloor(origin);
      const png = await page.evaluate((shadowFilter) => {
        world.spawn(G.Sun({ direction: [3, 0, -4], shadowColor: [0.25, 0.25, 0.25], shadowArea: 256, shadowFilter }));
        // A box 40 high, from x = -40 to -20: its lid and the wall that faces away from the sun.
        block(at({ x: -30, z: 40 }), { width: 20, height: 20, depth: 'cutout' });
        block(at({ x: -20, z: 20, rotationY: Math.PI / 2 }), { width: 40, height: 20, depth: 'cutout' });
        return shot();
      }, shadowFilter);
      const expected = (x, y) => {
        const inside = Math.min(x + 20, 10 - x, 10 - Math.abs(y));
        return Math.abs(inside) < 1.1 ? undefined : 204 * (inside > 0 ? 0.25 : 1);
      };
      expect(strays(picture(png), expected)).toEqual([]);
    },
  );
});

describe('lights', () => {
  test('shine only on their layers, and through their cookies', async () => {
    const page = await openFloor(0, 32, 32);
    const shots = await page.evaluate(() => {
      block({ x: 8 }, { width: 16, height: 32, layer: 3 });
      const light = world.spawn(G.Light({ radius: 1e4, height: 1e5, color: '#f00', layers: [[2, 4]] }));
      const other = world.spawn(G.Light({ radius: 1e4, height: 1e5, color: '#00f', layers: [0] }));
      const masked = shot();
      world.despawn(other);
      const cookie = G.paint(64, 32, (x, y) => [x >= 48 ? 255 : 0, y < 16 ? 255 : 0, 0]).crop({
        x: 32,
        y: 0,
        width: 32,
        height: 32,
      });
      world.add(light, G.Light({ radius: 16, height: 1000, cookie }));
      world.set(light, G.Transform, { rotation: Math.PI / 2 });
      const point = shot();
      world.set(light, G.Light, { type: 'spot', angle: 3, edge: 0 });
      return [masked, point, shot()];
    });
    const shining = (x, y, ...channels) => channels.map((on) => 255 * on * pointLight(x, y, 16));
    expect([
      strays(picture(shots[0]), (x) => (x > 0 ? [255, 0, 0] : [0, 0, 255])),
      strays(picture(shots[1]), (x, y) => shining(x, y, y > 0, x < 0, 0)),
      strays(picture(shots[2]), (x, y) =>
        y < 0 ? [0, 0, 0] : y > 2 && Math.abs(x) > 1 ? shining(x, y, x > 0) : undefined,
      ),
    ]).toEqual([[], [], []]);
  });

  test('300 of them reach every pixel that they should under a tilted perspective camera', async () => {
    const lights = Array.from({ length: 300 }, (_, i) => ({
      x: ((i * 37) % 151) - 75,
      y: ((i * 53) % 211) - 70,
      z: 1 + (i % 7),
    }));
    const page = await openFloor();
    const { png, points } = await page.evaluate((lights) => {
      world.set(camera, G.Camera, { projection: 'perspective', distance: 120 });
      world.set(camera, G.Transform, { rotationX: 0.9, rotation: 0.3 });
      world.set(camera, G.Environment, { lightBudget: 300 });
      world.set(floor, G.Sprite, { width: 300, height: 300, depth: 'cutout' });
      for (const place of lights) world.spawn(G.Transform(place), G.Light({ radius: 16, height: 2, power: 0.3 }));
      return {
        png: shot(),
        points: Array.from({ length: 96 * 64 }, (_, i) =>
          G.screenToWorld(world, [(i % 96) + 0.5, Math.floor(i / 96) + 0.5]),
        ),
      };
    }, lights);
    const expected = (column, row) => {
      const [x, y] = points[(31.5 - row) * 96 + column + 47.5];
      const shine = (light) =>
        pointLight(Math.hypot(light.x - x, light.y - y), light.z, 16, 1e9) *
        ((light.z + 2) / Math.hypot(light.x - x, light.y - y, light.z + 2));
      return 255 * 0.3 * lights.reduce((sum, light) => sum + shine(light), 0);
    };
    expect(strays(picture(png), expected)).toEqual([]);
  });

  test("a sprite's normal is its face, the camera, up, or a direction", async () => {
    const page = await openFloor(0, 4, 4);
    const png = await page.evaluate(() => {
      world.despawn(floor);
      world.set(camera, G.Transform, { rotationX: Math.PI / 3 });
      world.spawn(G.Sun({ direction: [-2, 3, -6], shadows: false }));
      ['face', 'camera', 'up', [1, 0, 0]].forEach((normal, i) =>
        block({ x: i - 1.5, rotationX: Math.PI / 2 }, { height: 20, normal }),
      );
      return shot();
    });
    const facing = [3 / 7, (3 * Math.sin(Math.PI / 3) + 6 * 0.5) / 7, 6 / 7, 2 / 7];
    expect(strays(picture(png), (x) => 255 * facing[x + 1.5])).toEqual([]);
  });
});

describe('2D shadows', () => {
  test('follow a changed tile on the next frame, and light fades inside a thick wall', async () => {
    const page = await openFloor();
    const shots = await page.evaluate(() => {
      world.spawn(G.Transform({ x: -40 }), G.Light({ radius: 1e4, height: 1e5, penetration: 12 }), G.Static());
      const map = G.createMap({
        source: G.createTileSource(G.createImage(16, 16), { tileWidth: 16, tileHeight: 16 }),
        layers: { wall: [[0, 0]] },
      });
      const tilemap = world.spawn(G.Transform({ y: 8 }), G.Tilemap({ map }), G.Occluder());
      G.setLayer(world, tilemap, 'wall', { collision: 'cells' });
      return [shot(), G.setTile(world, tilemap, 'wall', 0, 0, undefined) ?? shot()];
    });
    [0, 16].forEach((face, i) =>
      expect(
        strays(picture(shots[i]), (x, y) => (y === 0.5 ? 255 * (1 - smoothstep(6, 12, x - face)) : undefined)),
      ).toEqual([]),
    );
  });

  test('a soft one has the penumbra of its source, and a light inside an occluder shines out', async () => {
    const page = await openFloor();
    const shots = await page.evaluate(() => {
      const light = world.spawn(
        G.Transform({ x: -40 }),
        G.Light({ radius: 1e4, height: 1e5, shadowSoftness: 4 }),
        G.Occluder({ shape: G.circle(3) }),
      );
      world.spawn(
        G.Transform({ x: -10 }),
        G.Occluder({
          shape: G.polyline([
            [0, 0],
            [0, -100],
          ]),
        }),
      );
      return [shot(), world.set(light, G.Light, { shadows: false }) ?? shot()];
    });
    const { rgb } = picture(shots[0]);
    // By similar triangles, the penumbra reaches 4 / 30 px each way for each pixel past the wall.
    for (const x of [5.5, 35.5]) {
      const reach = ((x + 10) * 4) / 30;
      const errors = Array.from(
        { length: 24 },
        (_, i) => rgb(x + 47.5, 20 + i)[0] / 255 - Math.min(1, Math.max(0, 0.5 + (11.5 - i) / (2 * reach))),
      );
      // Eight samples give steps of an eighth.
      expect(Math.max(...errors.map(Math.abs))).toBeLessThan(0.16);
    }
    expect(strays(picture(shots[1]), () => 255)).toEqual([]);
  });
});

describe('sun shadows', () => {
  test('follow alpha, and casting and receiving can each be switched off, on sprites and tiles', async () => {
    const page = await openFloor();
    const shots = await page.evaluate(() => {
      world.spawn(G.Sun({ direction: [1, 0, -1], shadowArea: 256, power: 2 }));
      const image = G.paint(16, 16, (_x, y) => [255, 255, 255, y < 8 ? 255 : 0]);
      const map = (picture) =>
        G.createMap({
          source: G.createTileSource(picture, { tileWidth: picture.width, tileHeight: picture.height }),
          layers: { only: [[0]] },
        });
      // Out of the camera's view, which its shadow is not.
      const sprite = block({ x: -70, z: 70 }, { image });
      const shots = [shot(), world.set(sprite, G.Sprite, { castShadow: false }) ?? shot()];
      world.spawn(G.Transform({ x: -78, y: 8, z: 70 }), G.Tilemap({ map: map(image) }));
      shots.push(shot(), world.set(floor, G.Sprite, { receiveShadow: false }) ?? shot());
      const ground = world.spawn(
        G.Transform({ x: -50, y: 50, z: 0.1 }),
        G.Tilemap({ map: map(G.createImage(100, 100)) }),
      );
      return [...shots, shot(), world.set(ground, G.Tilemap, { receiveShadow: false }) ?? shot()];
    });
    const shade = { x: 48, y: 28, count: 128 };
    const none = expect.objectContaining({ count: 0 });
    expect(shots.map((png) => blob(picture(png), ([red]) => red < 128))).toEqual([
      shade,
      none,
      shade,
      none,
      shade,
      none,
    ]);
  });

  test('do not shimmer as the camera moves, and spread under a perspective sun', async () => {
    const page = await openFloor();
    const { moved, spread } = await page.evaluate(() => {
      const sun = world.spawn(G.Sun({ direction: [1, 0.7, -1], shadowArea: 300, shadowResolution: 64 }));
      const caster = block({ x: -10, y: -10, z: 20, rotation: 0.5 }, { width: 30, height: 14, tint: '#f00' });
      const moved = [0, 1, 2, 3].map((x) => world.set(camera, G.Transform, { x }) ?? shot());
      world.set(camera, G.Transform, { x: 0 });
      world.add(
        sun,
        G.Sun({ direction: [0, 0, -1], shadowArea: 256, shadowDistance: 100, shadowProjection: 'perspective' }),
      );
      world.add(caster, G.Transform({ z: 50 }));
      return { moved, spread: shot() };
    });
    const crop = (png, shift) => {
      const { rgb } = picture(png);
      return {
        width: 90,
        height: 64,
        data: Array.from({ length: 90 * 64 }, (_, i) => rgb((i % 90) + 3 - shift, Math.floor(i / 90))[1]),
      };
    };
    expect(new Set(crop(moved[0], 0).data).size).toBeGreaterThan(20);
    for (const shift of [1, 2, 3])
      expect(worstDifference(crop(moved[0], 0), crop(moved[shift], shift))).toBeLessThanOrEqual(1);
    expect(blob(picture(spread), ([, green]) => green < 128).count).toBe(60 * 28);
  });

  test('a billboard casts its whole picture and does not shade itself', async () => {
    const page = await openFloor();
    const png = await page.evaluate(() => {
      world.set(camera, G.Transform, { rotationX: Math.PI / 3 });
      world.spawn(G.Sun({ direction: [1, 0, -1], shadowArea: 256, power: Math.SQRT2 }));
      block(
        { x: -20 },
        { width: 16, height: 40, anchor: [0.5, 0], billboard: 'upright', depth: 'cutout', normal: 'up', tint: '#f00' },
      );
      return shot();
    });
    const expected = (x, y) => {
      if (Math.abs(x + 20) < 8 && y > 0) return [255, 0];
      const inside = Math.min(x + 20, 20 - x, 8 - Math.abs(y * 2));
      return Math.abs(inside) < 1 ? undefined : inside > 0 ? 0 : [255, 255];
    };
    expect(strays(picture(png), expected)).toEqual([]);
  });
});

describe('2.5D', () => {
  test('sprites and tiles at any pose, and billboards at any scale, lie where their corners project', async () => {
    const page = await openFloor();
    const results = await page.evaluate(() => {
      world.despawn(floor);
      world.set(camera, G.Environment, { ambient: '#fff' });
      world.set(camera, G.Camera, { projection: 'perspective', distance: 150 });
      world.set(camera, G.Transform, { rotationX: 0.8, rotation: 2 });
      const pose = { x: 4, y: -3, z: 5, rotation: 0.5, rotationX: 0.4, rotationY: -0.6, scaleX: 2, scaleY: 1.5 };
      const image = G.createImage(16, 16);
      const map = G.createMap({
        source: G.createTileSource(image, { tileWidth: 8, tileHeight: 8 }),
        layers: {
          only: [
            [0, 1],
            [2, 3],
          ],
        },
      });
      const measure = (part, frame, prepare) => {
        const entity = world.spawn(G.Transform(pose), part);
        prepare?.(entity);
        const parent = frame ? world.spawn(G.Transform({ ...pose, rotationY: 0, ...frame })) : entity;
        const corners = [
          [0, 0],
          [16, 0],
          [16, -16],
          [0, -16],
        ].map(([x, y]) => G.worldPose(world, world.spawn(G.Transform({ parent, x, y }))));
        return [
          { png: shot(), corners: corners.map(({ x, y, z }) => G.worldToScreen(world, [x, y, z])) },
          world.despawn(entity),
        ][0];
      };
      const sprite = (billboard) => G.Sprite({ image, anchor: [0, 1], depth: 'cutout', billboard });
      const results = [
        measure(sprite('none')),
        measure(G.Tilemap({ map })),
        measure(G.Tilemap({ map }), undefined, (tilemap) => G.setLayer(world, tilemap, 0, { ySort: true })),
      ];
      pose.rotation = 0;
      return [
        ...results,
        measure(sprite('full'), { rotation: 2, rotationX: 0.8 }),
        measure(sprite('upright'), { rotation: 2, rotationX: Math.PI / 2 }),
      ];
    });
    for (const { png, corners } of results) {
      const expected = (x, y) => {
        const sides = corners.map(([ax, ay], i) => {
          const [bx, by] = corners[(i + 1) % 4];
          return ((bx - ax) * (32 - y - ay) - (by - ay) * (x + 48 - ax)) / Math.hypot(bx - ax, by - ay);
        });
        const inside = Math.max(Math.min(...sides), -Math.max(...sides));
        return Math.abs(inside) < 0.1 ? undefined : inside > 0 ? 255 : 0;
      };
      expect([blob(picture(png)).count > 100, strays(picture(png), expected)]).toEqual([true, []]);
    }
  });

  test('cut-outs cross, a decal lies on the ground under them, and translucent things blend from the back', async () => {
    const page = await openFloor();
    const { png, points } = await page.evaluate(() => {
      world.set(camera, G.Environment, { ambient: '#fff' });
      world.set(camera, G.Camera, { projection: 'perspective', distance: 300 });
      world.set(camera, G.Transform, { rotationX: 1 });
      world.set(floor, G.Sprite, { depth: 'cutout', tint: '#000', fill: 'repeat', image: G.createImage(7, 7) });
      const wall = (x, y, fields, rotation = 0) =>
        block({ x, y, rotation, rotationX: Math.PI / 2 }, { width: 20, height: 24, anchor: [0.5, 0], ...fields });
      wall(30, -6, { depth: 'translucent', tint: '#f00', alpha: 0.5 });
      wall(30, -3, { depth: 'translucent', tint: '#0f0', alpha: 0.5 });
      wall(30, 3, { depth: 'translucent' });
      wall(30, 0, { depth: 'cutout', tint: '#00f' });
      wall(-30, 0, { depth: 'cutout', tint: '#f00' }, 0.6);
      wall(-30, 0, { depth: 'cutout', tint: '#0f0' }, -0.6);
      wall(0, 0, { depth: 'cutout', filtering: 'nearest', image: G.paint(2, 1, (x) => [0, 0, 255, x ? 100 : 200]) });
      block({ rotation: 0.3 }, { depth: 'decal', width: 30, height: 30, tint: '#ff0' });
      const points = [
        [30, 0, 10],
        [-35, 0, 10],
        [-25, 0, 10],
        [-5, 0, 3],
        [5, 0, 3],
        [0, -8, 0],
      ];
      return { png: shot(), points: points.map((point) => G.worldToScreen(world, point).map(Math.floor)) };
    });
    expect(points.map((point) => picture(png).rgb(...point))).toEqual([
      color(127.5, 64, 64),
      [255, 0, 0],
      [0, 255, 0],
      color(0, 0, 255),
      [255, 255, 0],
      [255, 255, 0],
    ]);
  });
});
