import { useBrowser } from '../support/browser.ts';

const openPage = useBrowser({ keepsPage: true });

/** Draws seeded scenes in which each sprite has a colour of its own, and compares pixels with what is picked. */
async function compareScenes(count) {
  const [WIDTH, HEIGHT] = [48, 36];
  const { world, shot } = await G.open({ width: WIDTH, height: HEIGHT, seed: 19 });
  const { random } = world;
  const between = (min, max) => random.range(min, max);
  const oneOf = (...choices) => choices[random.integer(0, choices.length - 1)];
  const often = (value, otherwise = 0) => oneOf(value, otherwise);
  const holed = G.createImage(
    4,
    3,
    [...'110111010111'].flatMap((bit) => [255, 255, 255, bit * 255]),
  );
  const white = G.createImage(4, 4);
  const copy = new OffscreenCanvas(WIDTH, HEIGHT).getContext('2d', { willReadFrequently: true });
  const found = { compared: 0, covered: 0, wrong: [] };

  for (let scene = 0; scene < count; scene++) {
    for (const row of world.query(G.Transform).rows.toReversed()) if (world.alive(row)) world.despawn(row);
    const isTilted = scene % 3 > 0;
    world.spawn(
      G.Camera({
        projection: scene % 3 === 2 ? 'perspective' : 'orthographic',
        distance: 80,
        near: often(between(66, 78), 20),
        far: often(between(84, 95), 200),
        zoom: between(0.8, 1.4),
        snap: scene % 4 === 0,
        clearColor: '#000',
        layers: oneOf(undefined, undefined, [0]),
      }),
      G.Transform({ x: between(-3, 3), rotation: often(between(-3, 3)), rotationX: isTilted ? between(0.3, 1.1) : 0 }),
    );
    if (scene % 5 === 0) world.spawn(G.Camera({ order: 1, clear: false, layers: [1], zoom: 0.7 }));
    const sprites = [];
    for (let i = 1; i <= 9; i++) {
      const depth = oneOf('none', 'cutout', 'cutout', 'decal', 'translucent');
      // Two tilted cut-outs in one plane would fight for the depth buffer, in an order that is the GPU's own.
      const z = depth === 'none' || !isTilted ? oneOf(0, 0, 2, 8) : depth === 'decal' ? 0 : between(0.5, 9);
      const isGround = i === 1;
      const place = { x: between(-14, 14), y: between(-10, 10), z, rotation: often(between(-3, 3)) };
      const look = {
        image: oneOf(white, white, holed),
        filtering: 'nearest',
        tint: [(i * 25) / 255, 0, 0],
        width: between(10, 34),
        height: between(10, 30),
      };
      const details = {
        depth,
        layer: oneOf(0, 0, 1),
        ySort: often(true, false),
        flipX: often(true, false),
        anchor: often([0.3, 0.1], undefined) || undefined,
        fill: oneOf('stretch', 'stretch', 'nine-slice'),
        slices: 1,
        parallaxX: oneOf(1, 1, 0.2),
        visible: oneOf(true, true, true, true, false),
        billboard: isTilted && depth !== 'decal' ? oneOf('none', 'none', 'full', 'upright') : 'none',
        mask: oneOf(undefined, undefined, oneOf(...sprites, undefined)),
        maskOutside: often(true, false),
      };
      const lean = { rotationY: oneOf(0, 0, between(-1, 1)), parent: oneOf(undefined, undefined, sprites[0]) };
      sprites.push(
        isGround
          ? world.spawn(G.Transform({ x: place.x }), G.Sprite({ ...look, depth: 'cutout' }))
          : world.spawn(G.Transform({ ...place, ...lean }), G.Sprite({ ...look, ...details })),
      );
    }
    const image = Object.assign(new Image(), { src: shot() });
    await image.decode();
    copy.drawImage(image, 0, 0);
    const pixels = copy.getImageData(0, 0, WIDTH, HEIGHT).data;
    const pick = (x, y) => sprites.indexOf(G.pickSprite(world, [x, y], { opaque: true })) + 1;
    for (let sample = 0; sample < 60; sample++) {
      const [x, y] = [random.integer(0, WIDTH - 1), random.integer(0, HEIGHT - 1)];
      const [drawn, picked] = [Math.round(pixels[(y * WIDTH + x) * 4] / 25), pick(x + 0.5, y + 0.5)];
      found.compared++;
      found.covered += drawn > 0 ? 1 : 0;
      // A GPU places corners to a sixteenth of a pixel, so right on an edge either side is right.
      const isOnEdge = () => [0.42, 0.58].some((dx) => [0.42, 0.58].some((dy) => pick(x + dx, y + dy) === drawn));
      if (picked !== drawn && !isOnEdge()) found.wrong.push({ scene, x, y, drawn, picked });
    }
  }
  return found;
}

test('pickSprite gives the sprite of the top pixel in random scenes', async () => {
  const page = await openPage();
  const { compared, covered, wrong } = await page.evaluate(compareScenes, 60);
  expect(wrong).toEqual([]);
  expect(covered / compared).toBeGreaterThan(0.3);
});

test('the pixels of a loaded file decide what is opaque', async () => {
  const page = await openPage();
  const picked = await page.evaluate(async () => {
    const context = new OffscreenCanvas(100, 20).getContext('2d');
    context.fillRect(70, 0, 10, 10);
    const bytes = await (await context.canvas.convertToBlob()).arrayBuffer();
    const game = G.createGame({ width: 100, height: 20, assets: { read: async () => new Uint8Array(bytes) } });
    game.world.spawn(G.Sprite({ image: await game.assets.load('dot.png') }));
    const isPicked = (point) => G.pickSprite(game.world, point, { opaque: true }) !== undefined;
    return { inside: isPicked([75, 5]), below: isPicked([75, 15]), beside: isPicked([11, 5]) };
  });
  expect(picked).toEqual({ inside: true, below: false, beside: false });
});
