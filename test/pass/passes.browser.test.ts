import { color, picture, useBrowser } from '../support/browser.ts';
import { near } from '../support/helpers.ts';

const openPage = useBrowser({ keepsPage: true });

describe('state', () => {
  const [S, D, C] = [
    [0.2, 0.5, 0.7, 0.6],
    [0.9, 0.4, 0.1, 0.3],
    [0.15, 0.35, 0.55, 0.8],
  ];
  const plain = { zero: () => 0, one: () => 1, 'src-alpha-saturate': (i) => (i < 3 ? Math.min(S[3], 1 - D[3]) : 1) };
  for (const [name, value] of Object.entries({ src: S, dst: D, constant: C })) {
    Object.assign(plain, { [`${name}-color`]: (i) => value[i], [`${name}-alpha`]: () => value[3] });
    Object.assign(plain, {
      [`one-minus-${name}-color`]: (i) => 1 - value[i],
      [`one-minus-${name}-alpha`]: () => 1 - value[3],
    });
  }
  const equations = { add: (s, d) => s + d, subtract: (s, d) => s - d, 'reverse-subtract': (s, d) => d - s };
  const comparisons = {
    never: () => false,
    always: () => true,
    less: (a, b) => a < b,
    lequal: (a, b) => a <= b,
    equal: (a, b) => a === b,
    notequal: (a, b) => a !== b,
    gequal: (a, b) => a >= b,
    greater: (a, b) => a > b,
  };

  test('every blend factor, equation and mode follows its formula, and so does the colour mask', async () => {
    const factors = Object.keys(plain);
    const blends = [
      ...factors.map((source) => ({ source, destination: 'one', color: C })),
      ...factors.map((destination) => ({ source: 'one', destination, color: C })),
      ...Object.keys(equations).map((equation) => ({ source: 'src-alpha', destination: 'dst-color', equation })),
      { source: 'one', destination: 'zero', sourceAlpha: 'zero', destinationAlpha: 'src-alpha' },
    ];
    const others = [
      [{ blend: { source: 'one', destination: 'one', equation: 'min' } }, (i) => Math.min(S[i], D[i])],
      [{ blend: { source: 'one', destination: 'one', equation: 'max' } }, (i) => Math.max(S[i], D[i])],
      [{ blend: 'none' }, (i) => S[i]],
      [{ blend: 'alpha' }, (i) => S[i] + D[i] * (1 - S[3])],
      [{ blend: 'add' }, (i) => S[i] + D[i]],
      [{ blend: 'screen' }, (i) => S[i] + D[i] - S[i] * D[i]],
      [{ blend: 'multiply' }, (i) => S[i] * (i < 3 ? D[i] : 1) + D[i] * (1 - S[3])],
      [{ blend: 'none', colorMask: [true, false, false, true] }, (i) => (i % 3 === 0 ? S[i] : D[i])],
    ];
    const page = await openPage();
    const results = await page.evaluate(
      async ([states, S, D]) => {
        const { shot, only } = await G.open({ width: 1, height: 1 });
        const results = [];
        const target = G.createTarget({ format: 'rgba16f' });
        only((pass) => {
          pass.setTarget(target);
          for (const state of states) {
            pass.clear({ color: D });
            pass.setState(state);
            pass.drawQuad(G.flat({ value: S }));
            pass.read(target, (data) => results.push([...data]));
          }
        });
        return shot() && results;
      },
      [[...blends.map((blend) => ({ blend })), ...others.map(([state]) => state)], S, D],
    );
    const formulaOf =
      ({ source, destination, sourceAlpha = source, destinationAlpha = destination, equation = 'add' }) =>
      (i) =>
        equations[equation](
          S[i] * plain[i < 3 ? source : sourceAlpha](i),
          D[i] * plain[i < 3 ? destination : destinationAlpha](i),
        );
    expect(results).toEqual(
      near(
        [...blends.map(formulaOf), ...others.map(([, formula]) => formula)].map((formula) => [0, 1, 2, 3].map(formula)),
        2,
      ),
    );
  });

  test('depth and stencil comparisons, stencil operations and masks follow GL', async () => {
    const operations = {
      keep: (v) => v,
      zero: () => 0,
      replace: () => 9,
      incr: (v) => Math.min(v + 1, 255),
      'incr-wrap': (v) => (v + 1) & 255,
      decr: (v) => Math.max(v - 1, 0),
      'decr-wrap': (v) => (v - 1) & 255,
      invert: (v) => 255 - v,
    };
    // Each case clears, draws with one state, and tells whether a draw with a second gets through.
    const cases = [];
    for (const [compare, holds] of Object.entries(comparisons)) {
      // A full-screen quad lies at a depth of a half.
      for (const depth of [0.25, 0.75])
        cases.push([{ depth }, {}, { depthTest: true, depthCompare: compare }, holds(0.5, depth)]);
      cases.push([{}, { depthWrite: true }, { depthTest: true, depthCompare: compare }, holds(0.5, 0.5)]);
      for (const stencil of [4, 5, 6])
        cases.push([{ stencil }, {}, { stencil: { compare, reference: 5 } }, holds(5, stencil)]);
    }
    const is = (reference) => ({ stencil: { compare: 'equal', reference } });
    for (const [name, apply] of Object.entries(operations)) {
      for (const stencil of [0, 255]) {
        cases.push([{ stencil }, { stencil: { reference: 9, pass: name } }, is(apply(stencil)), true]);
        cases.push([
          { stencil },
          { stencil: { reference: 9, compare: 'never', fail: name } },
          is(apply(stencil)),
          true,
        ]);
        cases.push([
          { stencil, depth: 0 },
          { depthTest: true, stencil: { reference: 9, depthFail: name } },
          is(apply(stencil)),
          true,
        ]);
      }
    }
    cases.push(
      [{ stencil: 0xf0 }, { stencil: { reference: 0x0f, pass: 'replace', writeMask: 0x33 } }, is(0xc3), true],
      [{ stencil: 0xf5 }, {}, { stencil: { compare: 'equal', reference: 5, readMask: 15 } }, true],
      [{}, { depthTest: true, depthWrite: false }, { depthTest: true, depthCompare: 'less' }, true],
      [{}, { depthWrite: true }, { depthTest: true, depthCompare: 'less', polygonOffset: [0, -4] }, true],
      [{}, { depthWrite: true }, { depthTest: true, polygonOffset: [0, 4] }, false],
      [{}, {}, { cull: 'back' }, true],
      [{}, {}, { cull: 'front' }, false],
    );
    const page = await openPage();
    const results = await page.evaluate(async (cases) => {
      const { shot, only } = await G.open({ width: 1, height: 1 });
      const results = [];
      const target = G.createTarget({ format: 'r8', depth: true, stencil: true });
      only((pass) => {
        const drawWith = (state, red) => {
          pass.setState(state);
          pass.drawQuad(G.flat({ value: [red, 0, 0, 1] }));
          pass.setState(Object.fromEntries(Object.keys(state).map((name) => [name, undefined])));
        };
        pass.setTarget(target);
        for (const [start, first, second] of cases) {
          pass.clear({ color: '#000', depth: 1, stencil: 0, ...start });
          drawWith(first, 0);
          drawWith(second, 1);
          pass.read(target, ([red]) => results.push(red === 1));
        }
      });
      return shot() && results;
    }, cases);
    expect(cases.filter(([, , , expected], i) => results[i] !== expected)).toEqual([]);
  });

  test('viewport and scissor count from the top left, on the canvas and in a target, and bound a clear', async () => {
    const page = await openPage();
    const shots = await page.evaluate(async () => {
      const { shot, only } = await G.open({ width: 3, height: 2 });
      return [undefined, G.createTarget()].map((target) => {
        only((pass) => {
          pass.setTarget(target);
          pass.clear({ color: '#000' });
          pass.setViewport({ x: 0, y: 0, width: 2, height: 1 });
          pass.clear({ color: '#f00' });
          pass.setState({ scissor: { x: 1, y: 0, width: 2, height: 2 } });
          pass.drawQuad(G.flat({ value: [0.5, 0, 0, 1] }));
          pass.setState({ scissor: undefined });
          pass.setTarget();
          if (target) pass.drawQuad(G.copyFilter(), { scene: target });
        });
        return shot();
      });
    });
    for (const shot of shots) expect(picture(shot).pixels()).toEqual([255, 127.5, 0, 0, 0, 0].map((red) => color(red)));
  });

  test("never leaks into the next pass or into pixi's own drawing, masks included", async () => {
    const page = await openPage();
    const shots = await page.evaluate(async () => {
      const { world, shot, block } = await G.open({ width: 4, height: 2, plugins: [G.pixiPlugin] });
      const container = new G.pixi.Container();
      const [shape, mask] = [
        new G.pixi.Graphics().rect(0, 0, 2, 2).fill('#0f0'),
        new G.pixi.Graphics().poly([0, 0, 9, 0, 9, 1, 0, 1]).fill('#fff'),
      ];
      container.addChild(shape, mask);
      shape.mask = mask;
      world.spawn(G.PixiContainer({ container }), G.Transform({ y: 1 }));
      block({ x: -1 }, { width: 2, height: 2, tint: '#f00', alpha: 0.5 });
      const before = shot();
      const run = (pass) => {
        pass.setState({
          blend: { source: 'zero', destination: 'one', equation: 'reverse-subtract' },
          colorMask: [false, false, false, false],
          cull: 'front',
          depthTest: true,
          depthCompare: 'never',
          depthWrite: true,
          polygonOffset: [1, 1],
          scissor: { x: 0, y: 0, width: 1, height: 1 },
          stencil: { compare: 'never', fail: 'invert', writeMask: 0 },
        });
        pass.drawQuad(G.flat());
      };
      world.resource(G.Pipeline).insert({ name: 'early', run }, { before: 'world' });
      world.resource(G.Pipeline).insert({ name: 'last', run }, { after: 'frame-filters' });
      return [before, shot() && shot()];
    });
    const [half, green, black] = [color(127.5, 0, 0), [0, 255, 0], [0, 0, 0]];
    for (const shot of shots)
      expect(picture(shot).pixels()).toEqual([half, half, green, green, half, half, black, black]);
  });
});

describe('targets', () => {
  test('each format keeps its channels, range and precision, whether drawn or written', async () => {
    const value = [1 / 3, -2.5, 1000.125, 0.75];
    const formats = ['r', 'rg', 'rgba'].flatMap((channels) => ['8', '16f', '32f'].map((bits) => [channels, bits]));
    const page = await openPage();
    const results = await page.evaluate(
      async ([formats, value]) => {
        const { shot, only } = await G.open({ width: 1, height: 1 });
        const results = [];
        only((pass) => {
          for (const [channels, bits] of formats) {
            const [drawn, written] = [0, 1].map(() => G.createTarget({ width: 1, height: 1, format: channels + bits }));
            pass.setTarget(drawn);
            pass.drawQuad(G.flat({ value }));
            written.write(value.slice(0, channels.length));
            for (const target of [drawn, written]) pass.read(target, (data) => results.push([...data]));
          }
        });
        return shot() && results;
      },
      [formats, value],
    );
    const stored = { 8: [85 / 255, 0, 1, 191 / 255], '16f': [1365 / 4096, -2.5, 1000, 0.75], '32f': value };
    expect(results).toEqual(
      near(
        formats.flatMap(([channels, bits]) => Array(2).fill(stored[bits].slice(0, channels.length))),
        6,
      ),
    );
  });

  test('four attachments and depth are written at once, and bound by sampler name', async () => {
    const page = await openPage();
    const results = await page.evaluate(async () => {
      const { world, shot, only, block } = await G.open({ width: 1, height: 1 });
      const glsl = `${[1, 2, 3].map((i) => `layout(location = ${i}) out vec4 out${i};`).join('\n')}
        void shade(inout Surface surface) { out1 = vec4(2.0); out2 = vec4(3.0); out3 = vec4(surface.position.z); }`;
      block({ z: 250 }, { material: G.defineMaterial({ name: 'many', glsl })(), depth: 'cutout' });
      world.spawn(G.Camera({ near: 500, far: 1500 }));
      const gather = G.defineFilter({
        name: 'gather',
        samplers: { a: {}, b: {}, c: {}, z: {} },
        glsl: 'vec4 effect(vec2 uv) { return vec4(texture(a, uv).r, texture(b, uv).r, texture(c, uv).r, texture(z, uv).r); }',
      });
      const many = G.createTarget({ format: ['rgba8', 'r16f', 'rg32f', 'rgba16f'], depth: true });
      const results = [];
      only((pass) => {
        pass.setTarget(many);
        pass.clear({ color: [0, 0, 0, 0], depth: 1 });
        pass.setState({ blend: 'none' });
        pass.draw();
        const sum = pass.borrowTarget({ format: 'rgba32f', depth: true, transient: true });
        pass.setTarget(sum);
        pass.drawQuad(gather({ a: many, b: many.attachment(1) }), {
          c: many.attachment(3),
          z: many.attachment('depth'),
        });
        pass.read(sum, (data) => results.push([...data]));
        pass.read(many, (data) => results.push([...data]), 2);
      });
      return shot() && results;
    });
    expect(results).toEqual(
      near([
        [1, 2, 250, 0.25],
        [3, 3],
      ]),
    );
  });

  test("filter and wrap are the target's, or a sampler's own, and images are the same way up", async () => {
    const page = await openPage();
    const results = await page.evaluate(async () => {
      const { shot, only } = await G.open({ width: 1, height: 1 });
      const glsl =
        'vec4 effect(vec2 uv) { return vec4(texture(map, vec2(0.5, 0.375)).r, texture(map, vec2(0.5, 1.25)).r, texture(map, vec2(0.5, 1.75)).r, 1); }';
      const grid = (options) =>
        [G.createTarget({ width: 1, height: 2, format: 'r8', ...options })].find((target) => !target.write([0, 1]));
      const image = G.paint(1, 2, (_x, y) => [y ? 0 : 255, 0, 0]);
      const cases = [
        [grid(), {}],
        [grid({ filtering: 'nearest', wrap: 'repeat' }), {}],
        [grid({ filtering: 'nearest' }), { filtering: 'linear', wrap: 'mirror' }],
        [image, { filtering: 'nearest', wrap: 'mirror' }],
      ];
      const results = [];
      only((pass) => {
        for (const [map, options] of cases) {
          pass.setTarget(pass.borrowTarget({ format: 'rgba16f' }));
          pass.drawQuad(G.defineFilter({ name: 'probe', samplers: { map: options }, glsl })({ map }));
          pass.read(pass.target, (data) => results.push([...data].slice(0, 3)));
        }
      });
      return shot() && results;
    });
    expect(results).toEqual(
      near(
        [
          [0.25, 1, 1],
          [0, 0, 1],
          [0.25, 1, 0],
          [0, 1, 0],
        ],
        2,
      ),
    );
  });

  test('one with no size follows the canvas until it is given one', async () => {
    const page = await openPage();
    const sizes = await page.evaluate(async () => {
      const { shot, only, resize } = await G.open({ width: 8, height: 4 });
      const target = G.createTarget({ scale: 0.5, format: 'r8' });
      const sizes = [];
      only((pass) => pass.read(target, ({ length }) => sizes.push([target.width, target.height, length])));
      shot();
      await resize(20, 6);
      shot();
      target.resize(3, 3);
      return shot() && sizes;
    });
    expect(sizes).toEqual([
      [4, 2, 8],
      [10, 3, 30],
      [3, 3, 9],
    ]);
  });

  test('a missing capability can be asked about, and is a clear error', async () => {
    const page = await openPage();
    const result = await page.evaluate(async () => {
      const { getExtension } = WebGL2RenderingContext.prototype;
      WebGL2RenderingContext.prototype.getExtension = function (name) {
        return name === 'EXT_color_buffer_float' ? null : getExtension.call(this, name);
      };
      const { shot, only, view } = await G.open({ width: 1, height: 1 });
      only((pass) => pass.setTarget(G.createTarget({ name: 'heat', format: 'r32f' })));
      const error = await Promise.try(shot).catch(({ cause }) => cause);
      return [view.capabilities.floatTargets, error.code, error.message];
    });
    expect(result).toEqual([false, 'unsupported', expect.stringMatching(/Pass "only".*"heat" needs floatTargets/)]);
  });

  test('a kernel steps a grid as the same sums on the CPU do, across frames', async () => {
    const start = Array.from({ length: 12 }, (_, i) => (i * 37) % 11);
    const page = await openPage();
    const result = await page.evaluate(async (start) => {
      const { shot, only } = await G.open({ width: 1, height: 1 });
      const grid = G.createTarget({ width: 4, height: 3, format: 'r32f', wrap: 'repeat' });
      grid.write(start);
      const kernel = G.defineFilter({
        name: 'mix',
        constants: { rate: 0 },
        glsl: 'vec4 effect(vec2 uv) { return neighbour(1, 0) - rate * neighbour(0, 1); }',
      });
      let result;
      only((pass) => {
        pass.compute(grid, kernel({ rate: 0.5 }), { repeats: 3 });
        pass.read(grid, (data) => (result = [...data]));
      });
      return shot() && shot() && result;
    }, start);
    let cells = start;
    for (let step = 0; step < 6; step++)
      cells = cells.map((_, i, old) => old[(i & ~3) | ((i + 1) & 3)] - 0.5 * old[(i + 4) % 12]);
    expect(result).toEqual(cells);
  });
});

test('a draw chooses by tags, takes a material and constants of every type, and can have its own view', async () => {
  const page = await openPage();
  const { shots, culled } = await page.evaluate(async () => {
    const { world, shot, only, block, view } = await G.open({ width: 4, height: 1 });
    const tagged = (...tags) => G.defineMaterial({ name: 'tagged', tags })();
    [tagged('a'), tagged('a', 'b'), tagged('b'), undefined].forEach((material, i) =>
      block({ x: i - 1.5 }, { material }),
    );
    block({ x: 1000.5, y: 0.5 }, { tint: '#f00' });
    block({ x: 1001.5, y: 0.5, z: 50 }, { tint: '#f00' });
    const elsewhere = world.spawn(G.Camera({ active: false }), G.Transform({ x: 999, y: 0.5 }));
    const material = G.defineMaterial({
      name: 'override',
      constants: {
        gain: 0,
        on: false,
        pairs: [
          [0, 0],
          [0, 0],
        ],
        turn: Array(9).fill(0),
      },
      glsl: 'uniform int steps[2];\nvoid shade(inout Surface s) { if (on) s.color.rgb = turn * vec3(gain, pairs[1].x, float(steps[1]) * 0.2); }',
    })({ gain: 0.2 });
    const constants = {
      on: true,
      pairs: [
        [0, 0],
        [0.4, 0],
      ],
      steps: [0, 3],
      turn: new Float32Array([0, 1, 0, 0, 0, 1, 1, 0, 0]),
    };
    const look = (pass) =>
      pass.setView(
        [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, -1000, 0, 0, 1],
        [0.5, 0, 0, 0, 0, 2, 0, 0, 0, 0, -0.1, 0, -1, -1, 0, 1],
      );
    const culled = [];
    const shots = [
      (pass) => pass.draw({ tags: ['a'] }),
      (pass) => pass.draw({ tags: ['b', 'a', 'sprite'] }),
      (pass) => pass.draw({ tags: ['world'], material, constants }),
      (pass) => pass.setCamera(elsewhere) ?? pass.draw(),
      (pass) => look(pass) ?? pass.draw(),
      (pass) => look(pass) ?? pass.draw({ frustum: 'sides' }),
    ].map((run) => {
      only((pass) => pass.clear({ color: '#000' }) ?? run(pass));
      return [shot(), culled.push(view.stats.quads)][0];
    });
    return { shots, culled };
  });
  const [white, red, black] = [
    [255, 255, 255],
    [255, 0, 0],
    [0, 0, 0],
  ];
  expect(shots.map((shot) => picture(shot).pixels())).toEqual([
    [white, white, black, black],
    [black, white, black, black],
    [black, black, black, color(153, 51, 102)],
    [black, black, black, red],
    [red, black, black, black],
    [red, black, black, black],
  ]);
  expect(culled.slice(4)).toEqual([1, 2]);
});
