import { picture, strays, useBrowser } from '../support/browser.ts';

const openPage = useBrowser();

async function open() {
  const page = await openPage();
  await page.evaluate(
    async () => void Object.assign(window, await G.open({ width: 64, height: 64, filtering: 'nearest' })),
  );
  return page;
}

// prettier-ignore
const [ZIGZAG, SHARP, OUTSIDE, HOLE] = [
  [[-22, -14], [-8, 16], [6, -12], [22, 9]],
  [[-20, -3], [18, 2], [12, 4], [-14, 20]],
  [[-25, -20], [0, -20], [24, -20], [20, 23], [1, 8], [-18, 25]],
  [[-8, -12], [10, -9], [0, 2]],
];
const path = (points, end = '') => `M${points.join('L')}${end}`;
const RECTANGLE = 'M-20,-12H20V12H-20Z';
const ROUNDED = 'M-12,-12H12A8,8 0 0 1 20,-4V4A8,8 0 0 1 12,12H-12A8,8 0 0 1 -20,4V-4A8,8 0 0 1 -12,-12Z';
const CIRCLE = 'M20,0A20,20 0 0 1 -20,0A20,20 0 0 1 20,0Z';
const box = { width: 40, height: 24 };
// Half opaque, so that anything which is drawn twice shows.
const fill = '#ffffff80';
const pen = { stroke: fill, strokeWidth: 6 };
const line = { form: 'line', points: ZIGZAG, ...pen };
const FIGURES = {
  rectangle: [RECTANGLE, { ...box, fill }],
  rounded: [ROUNDED, { ...box, cornerRadius: 8, fill }],
  'rounded stroke': [ROUNDED, { ...box, cornerRadius: 8, ...pen }],
  'mitred box': [RECTANGLE, { ...box, ...pen }],
  'round-joined box': [RECTANGLE, { ...box, ...pen, join: 'round' }],
  'bevelled box': [RECTANGLE, { ...box, ...pen, join: 'bevel' }],
  'dashed box': [RECTANGLE, { ...box, ...pen, dashes: [22, 10], dashOffset: -9 }],
  circle: [CIRCLE, { form: 'circle', radius: 20, fill }],
  'hairline circle': [CIRCLE, { form: 'circle', radius: 20, stroke: '#fff', strokeWidth: 0.4 }],
  ellipse: ['M20,0A20,12 0 0 1 -20,0A20,12 0 0 1 20,0Z', { form: 'ellipse', ...box, fill }],
  arc: ['M0,20A20,20 0 1 1 20,0', { form: 'arc', radius: 20, startAngle: Math.PI / 2, sweep: 1.5 * Math.PI, ...pen }],
  pie: ['M0,0L20,0A20,20 0 1 0 0,20Z', { form: 'pie', radius: 20, sweep: -1.5 * Math.PI, fill }],
  polygon: [path(OUTSIDE, 'Z') + path(HOLE, 'Z'), { form: 'polygon', points: OUTSIDE, holes: [HOLE], fill }],
  mitres: [path(ZIGZAG), line],
  'miter limit': [path(ZIGZAG), { ...line, miterLimit: 2.2 }],
  round: [path(ZIGZAG), { ...line, join: 'round', cap: 'round' }],
  bevels: [path(ZIGZAG), { ...line, join: 'bevel', cap: 'square' }],
  dots: [path(ZIGZAG), { ...line, cap: 'round', dashes: [0.01, 11], dashOffset: 2 }],
  'short pieces': [path(SHARP), { ...line, points: SHARP, stroke: '#fff', join: 'round' }],
};

test("figures cover each pixel as the browser's own 2D canvas does, and are picked just where they are drawn", async () => {
  const page = await open();
  const results = await page.evaluate((figures) => {
    const FINE = 8;
    const canvas = Object.assign(document.createElement('canvas'), { width: 64 * FINE, height: 64 * FINE });
    const context = canvas.getContext('2d', { willReadFrequently: true });
    const place = { x: 0.3, y: -0.6, rotation: 0.3, scaleX: -1.1, scaleY: 0.9 };
    return Object.entries(figures).map(([name, [outline, fields]]) => {
      empty();
      world.spawn(G.Camera());
      const entity = world.spawn(G.Transform(place), G.Figure(fields));
      const drawn = bytes();
      const {
        strokeWidth: lineWidth,
        join: lineJoin,
        cap: lineCap,
        miterLimit,
        dashes,
        dashOffset,
      } = world.get(entity, G.Figure);
      context.reset();
      context.setTransform(FINE, 0, 0, FINE, (32 + place.x) * FINE, (32 + place.y) * FINE);
      context.rotate(place.rotation);
      context.scale(place.scaleX, place.scaleY);
      Object.assign(context, { lineWidth, lineJoin, lineCap, miterLimit, lineDashOffset: -dashOffset });
      context.setLineDash(dashes ?? []);
      if (fields.fill) context.fill(new Path2D(outline), 'evenodd');
      else context.stroke(new Path2D(outline));
      const { data } = context.getImageData(0, 0, canvas.width, canvas.height);
      const strength = (fields.fill ?? fields.stroke).length > 4 ? 128 : 255;
      const result = { name, wrong: 0, mispicked: 0, error: 0 };
      let edgePixels = 0;
      for (let i = 0; i < 64 * 64; i++) {
        const [x, y] = [i % 64, i >> 6];
        let cover = 0;
        for (let j = 0; j < FINE ** 2; j++)
          cover +=
            data[((y * FINE + Math.floor(j / FINE)) * canvas.width + x * FINE + (j % FINE)) * 4 + 3] / 255 / FINE ** 2;
        const error = Math.abs(drawn[i * 4] / strength - cover);
        const isEdge = cover > 0.02 && cover < 0.98;
        result.wrong += error > 0.4;
        result.error += isEdge ? error : 0;
        edgePixels += isEdge;
        if (!isEdge && i % 7 === 0)
          result.mispicked += (G.pickSprite(world, [x + 0.5, 63.5 - y]) === entity) !== cover > 0.5;
      }
      return { ...result, error: result.error / edgePixels };
    });
  }, FIGURES);
  // With hard edges, the mean error along an edge is 0.25.
  expect(results.filter(({ wrong, mispicked, error }) => wrong > 0 || mispicked > 0 || !(error < 0.06))).toEqual([]);
});

test('gradients, pictures, ribbons, masks, light and materials give the colours that geometry says', async () => {
  const page = await open();
  const shots = await page.evaluate(() => {
    const scene = (build) => {
      empty();
      world.spawn(G.Camera());
      build();
      return shot();
    };
    const square = (fields, ...parts) => world.spawn(G.Figure({ width: 32, height: 32, ...fields }), ...parts);
    const image = G.paint(8, 8, (x, y) => [x * 30, y * 30, 99]).crop({ x: 2, y: 4, width: 4, height: 2 });
    const glsl = 'void shade(inout Surface surface) { surface.color = vec4(surface.color.g, surface.uv, 1.0); }';
    const upright = [-16, 16].map((y) => [0, y]);
    return {
      linear: scene(() =>
        square({ gradient: ['#f00', '#00f'], gradientStops: [0.25, 0.75], gradientAngle: Math.PI / 2 }),
      ),
      radial: scene(() => square({ gradient: ['#fff', '#fff0'], gradientForm: 'radial' })),
      repeated: scene(() => square({ image, imageFit: 'repeat', scrollX: 1 })),
      rope: scene(() => world.spawn(G.Rope({ points: upright, width: 8, image, imageFit: 'repeat' }))),
      fading: scene(() => world.spawn(G.Rope({ points: upright, width: 8, color: '#f00', endColor: '#f000' }))),
      hard: scene(() => world.spawn(G.Figure({ form: 'circle', radius: 20, smooth: false }))),
      masks: scene(() => {
        const disc = world.spawn(G.Figure({ form: 'circle', radius: 12, visible: false }));
        block({}, { width: 64, height: 64, tint: '#f00', mask: disc });
        square({
          fill: '#0f0',
          blend: 'add',
          mask: block({ x: 16 }, { width: 32, height: 64, visible: false }),
          maskOutside: true,
        });
      }),
      lit: scene(() => {
        world.spawn(G.Environment({ ambient: [0.5, 0.25, 0] }));
        square({ stroke: '#fff', fill: '#fff', strokeWidth: 2 });
        square({ width: 8, lit: false, layer: 1 });
      }),
      material: scene(() => square({ fill: '#080', material: G.defineMaterial({ name: 'own', glsl })() })),
    };
  });
  const within = (reachX, reachY, colorAt) => (x, y) =>
    Math.abs(x) < reachX && Math.abs(y) < reachY ? colorAt(x, y) : [0, 0, 0];
  const clamp = (share) => Math.min(Math.max(share, 0), 1);
  const texel = (column, row) => [(2 + (Math.floor(column) % 4)) * 30, (4 + (Math.floor(row) % 2)) * 30, 99];
  const inDisc = (x, y, radius) => (Math.abs(Math.hypot(x, y) - radius) < 0.15 ? undefined : Math.hypot(x, y) < radius);
  const expected = {
    linear: within(16, 16, (_, y) => [255 - 255 * clamp(y / 16 + 0.5), 0, 255 * clamp(y / 16 + 0.5)]),
    radial: within(16, 16, (x, y) => 255 * clamp(1 - Math.hypot(x, y) / 16)),
    repeated: within(16, 16, (x, y) => texel(x + 19, 16 - y)),
    // It runs upward, so the picture's top is on the left.
    rope: within(4, 16, (x, y) => texel((y + 16) / 4, (x + 4) / 4)),
    fading: within(4, 16, (_, y) => [(255 * (16 - y)) / 32, 0, 0]),
    hard: (x, y) => inDisc(x, y, 20) && 255,
    masks: (x, y) =>
      inDisc(x, y, 12) === undefined
        ? undefined
        : [inDisc(x, y, 12) * 255, (x < 0 && x > -16 && Math.abs(y) < 16) * 255, 0],
    lit: within(17, 17, (x, y) => (Math.abs(x) < 4 && Math.abs(y) < 16 ? [255, 255, 255] : [127.5, 64, 0])),
    material: within(16, 16, (x, y) => [136, (255 * (x + 16)) / 32, (255 * (y + 16)) / 32]),
  };
  const found = Object.entries(expected).map(([name, colorAt]) => [name, strays(picture(shots[name]), colorAt)]);
  expect(found.filter(([, pixels]) => pixels.length > 0)).toEqual([]);
});
