import { createGuard } from '../../src/platform/guard.ts';

function guarded() {
  const warnings = [];
  return { warnings, guard: createGuard(({ code, message }) => warnings.push({ code, message })) };
}

const forbidden = () => {
  throw new Error('Not allowed.');
};

test('a call that works gives its result, and no warning', async () => {
  const { guard, warnings } = guarded();
  expect({ now: guard('Gamepads', () => 1), later: await guard('Rumble', async () => 2), warnings }).toEqual({
    now: 1,
    later: 2,
    warnings: [],
  });
});

test('each feature that throws or rejects is warned of once', async () => {
  const { guard, warnings } = guarded();
  for (let i = 0; i < 3; i++) {
    expect(guard('Gamepads', forbidden)).toBeUndefined();
    expect(await guard('Rumble', async () => forbidden())).toBeUndefined();
  }
  expect(warnings).toEqual([
    { code: 'unsupported', message: 'Gamepads cannot be used in this page: Not allowed.' },
    { code: 'unsupported', message: 'Rumble cannot be used in this page: Not allowed.' },
  ]);
});
