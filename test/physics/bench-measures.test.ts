import { deepestOverlap, faultsOf, widestGap } from '../../bench/physics/measures.ts';

const square = { x: 0, y: 0, width: 20, height: 20 };

test('the overlap of a turned box is the depth of its corner', () => {
  const states = [{ x: 0, y: 22, angle: Math.PI / 4 }];
  expect(deepestOverlap({ statics: [square], dynamics: [square] }, states)).toBeCloseTo(10 * Math.SQRT2 - 12);
});

test("a hinge's gap is the distance between its two ends", () => {
  const layout = { dynamics: [square], hinges: [{ a: 0, x: 10, y: 0 }] };
  expect(widestGap(layout, [{ x: 13, y: -6, angle: Math.PI / 2 }])).toBeCloseTo(5);
});

test.each([
  [{ height: 105, overlap: 1.5 }, []],
  [{ height: 90, overlap: 1.5 }, [expect.stringContaining('height')]],
  [{ height: 105, overlap: 3 }, [expect.stringContaining('overlap')]],
  [{ height: NaN, overlap: 1.5 }, [expect.stringContaining('height')]],
])('a pile of %j fails only where it is worse than both peers', (own, faults) => {
  const peers = [
    { height: 100, overlap: 2 },
    { height: 110, overlap: 1 },
  ];
  expect(faultsOf(own, peers)).toEqual(faults);
});
