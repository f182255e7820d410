import { createGame, createImage, defineComponent, field, Frame, Sprite, Transform } from 'gloam';
import { createTestWorld } from 'gloam/testing';
import { gloamError } from '../support/helpers.ts';

const Unit = defineComponent('Unit', {
  speed: 0.1,
  hit: false,
  label: 'none',
  health: field.number(5, { min: 0, max: 10, integer: true }),
  team: field.enum(['red', 'blue'], 'blue'),
  color: field.color('#f80'),
  target: field.entity(),
  badge: field.asset(Frame),
});

test('every kind of field has its default, and reads back what was set', () => {
  const world = createTestWorld();
  const unit = world.spawn(Unit());
  const orange = { r: 1, g: 0x88 / 255, b: 0, a: 1 };
  expect(world.get(unit, Unit)).toEqual({
    speed: 0.1,
    hit: false,
    label: 'none',
    health: 5,
    team: 'blue',
    color: orange,
  });

  const changes = {
    speed: 1e-9,
    hit: true,
    label: 'é',
    health: 10,
    team: 'red',
    target: unit,
    badge: createImage(1, 1),
  };
  world.set(unit, Unit, { ...changes, color: [2, -1, 0] });
  expect(world.get(unit, Unit)).toEqual({ ...changes, color: { r: 2, g: -1, b: 0, a: 1 } });

  world.set(unit, Unit, { target: undefined, speed: undefined });
  expect(world.get(unit, Unit)).toMatchObject({ target: undefined, speed: 1e-9 });
});

test.each([['#ff000080'], [[1, 0, 0, 128 / 255]], [{ r: 1, g: 0, b: 0, a: 128 / 255 }]])(
  '%j is a translucent red',
  (color) => {
    expect(Unit({ color }).values.color).toEqual({ r: 1, g: 0, b: 0, a: 128 / 255 });
  },
);

test.each([
  [{ speed: NaN }, 'Unit.speed must be a finite number, but is NaN'],
  [{ speed: '3' }, 'but is "3"'],
  [{ health: 11 }, 'at least 0 and at most 10'],
  [{ health: 0.5 }, 'whole number'],
  [{ hit: 1 }, 'true or false'],
  [{ team: 'green' }, 'one of "red", "blue"'],
  [{ color: 'orange' }, "such as '#ff8800'"],
  [{ target: 3 }, 'world.entity(row)'],
  [{ badge: Promise.resolve() }, 'is an await missing?'],
])('%j is refused, and changes nothing', (bad, message) => {
  const world = createTestWorld();
  const unit = world.spawn(Unit());
  expect(() => world.set(unit, Unit, { label: 'changed', ...bad })).toThrow(gloamError('invalid-field', message));
  expect(world.get(unit, Unit).label).toBe('none');
});

test('common slips are named with their fix', () => {
  const world = createTestWorld();
  expect(() => Unit({ sped: 1 })).toThrow(gloamError('unknown-field', 'Did you mean "speed"?'));
  expect(() => Unit({ constructor: 1 })).toThrow(gloamError('unknown-field', 'constructor'));
  expect(() => world.spawn(Unit)).toThrow(gloamError('invalid-argument', 'Call it: Unit()'));
  expect(() => world.query(Unit())).toThrow(gloamError('invalid-argument', 'Write Unit, not Unit()'));
  expect(() => defineComponent('List', { items: [] })).toThrow(gloamError('invalid-field', 'List.items'));
  expect(() => world.get(world.spawn(Transform()), Unit)).toThrow(
    gloamError('missing-component', 'no Unit on entity 1 (Transform)'),
  );
  expect(() => world.spawn(defineComponent('Unit')())).toThrow(gloamError('duplicate-name', '"Unit"'));
  expect(world.query().length).toBe(1);
});

test('get gives a frozen copy', () => {
  const world = createTestWorld();
  const unit = world.spawn(Unit());
  const copy = world.get(unit, Unit);
  world.set(unit, Unit, { speed: 2 });
  expect([copy.speed, Object.isFrozen(copy)]).toEqual([0.1, true]);
});

test('defaults are written on every add, also in a reused row', () => {
  const world = createTestWorld();
  const first = world.spawn(Unit({ speed: 9 }));
  const row = world.row(first);
  world.despawn(first);
  const second = world.spawn(Unit({ health: 1 }));
  expect([world.row(second), world.get(second, Unit).speed]).toEqual([row, 0.1]);
  world.add(second, Unit({ hit: true }));
  expect(world.get(second, Unit)).toMatchObject({ health: 5, hit: true });
});

test('required components are added, keep their given values, and cannot be removed', () => {
  const Spin = defineComponent('Spin', {}, { requires: [Transform] });
  const world = createTestWorld();
  const entity = world.spawn(Spin(), Transform({ x: 4 }), Transform({ y: 2 }));
  expect(world.get(entity, Transform)).toMatchObject({ x: 4, y: 2, scaleX: 1 });
  expect(() => world.remove(entity, Transform)).toThrow(gloamError('required-component', 'Spin requires it'));
  world.remove(entity, Spin);
  world.remove(entity, Transform);
  expect(world.components(entity)).toEqual([]);
});

test('fields may have the names that bitecs treats specially, and a world can have many components', () => {
  const world = createTestWorld();
  const many = Array.from({ length: 100 }, (_, i) => defineComponent(`C${i}`, { data: i, component: 'x' }));
  const entity = world.spawn(...many.filter((_, i) => i % 3 === 0).map((component) => component()));
  expect(many.map((component) => world.query(component).length)).toEqual(many.map((_, i) => (i % 3 === 0 ? 1 : 0)));
  expect(world.get(entity, many[99])).toEqual({ data: 99, component: 'x' });
});

test("a newcomer's slips get hints: every near name, the list of fields, and what to do with a list", () => {
  const Body = defineComponent('Body', { scaleX: 1, scaleY: 1, restitution: 0 });
  expect(() => Body({ scale: 0 })).toThrow('Did you mean "scaleX" or "scaleY"?');
  expect(() => Body({ bounce: 1 })).toThrow('"restitution"');
  expect(() => createTestWorld().spawn([Body()])).toThrow('spawnTree');
});

describe("a sprite's rare fields, which share columns until they are used,", () => {
  const ways = {
    set: (world, entity, name) => world.set(entity, Sprite, { [name]: 0.5 }),
    each: (world, entity, name) => world.each([Sprite], (sprite, one) => one === entity && (sprite[name] = 0.5)),
    column: (world, entity, name) => (world.columns(Sprite)[name][world.row(entity)] = 0.5),
  };

  test.each(Object.keys(ways))('change alone when written by %s', (way) => {
    const { world } = createGame();
    const [changed, other] = [world.spawn(Sprite()), world.spawn(Sprite())];
    const defaults = world.get(other, Sprite);
    for (const name of ['scrollX', 'alpha']) ways[way](world, changed, name);
    expect([changed, other, world.spawn(Sprite())].map((entity) => world.get(entity, Sprite))).toEqual([
      { ...defaults, scrollX: 0.5, alpha: 0.5 },
      defaults,
      defaults,
    ]);
  });

  test('show in a column that was taken before any was written', () => {
    const { world } = createGame();
    const { width, height } = world.columns(Sprite);
    const row = world.row(world.spawn(Sprite({ width: 7 })));
    expect({ width: width[row], height: height[row] }).toEqual({ width: 7, height: 0 });
  });
});
