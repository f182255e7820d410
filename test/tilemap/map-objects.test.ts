import {
  defineComponent,
  definePrefab,
  field,
  GameObject,
  Label,
  Light,
  loadSnapshot,
  saveSnapshot,
  spawnObjects,
  spawnTextObjects,
  systemFont,
  Tilemap,
  Transform,
} from 'gloam';
import { gameWith, TILES, tmx } from '../support/files.ts';
import { gloamError } from '../support/helpers.ts';

async function open(objects, layer = '') {
  const text = tmx(`<objectgroup name="o" draworder="index" ${layer}>${objects}</objectgroup>`);
  const { game, world, assets } = gameWith({ 'm.tmx': text, 'tiles.png': TILES });
  return { game, world, level: world.spawn(Tilemap({ map: await assets.load('m.tmx') })) };
}
const having = (name, type, value) =>
  `<properties><property name="${name}" type="${type}" value="${value}"/></properties>`;

describe('a prefab', () => {
  const torch = definePrefab('torch', { radius: 100, x: 0, y: 0, width: 1 }, ({ radius, x, y, width }) => [
    Transform({ x, y }),
    Light({ radius, power: width }),
  ]);
  const Switch = defineComponent('Switch', { door: field.entity() });
  const lever = definePrefab('lever', { door: field.entity() }, ({ door }) => [Switch({ door })]);

  test("takes the object's properties, place and size, and keeps its other defaults", async () => {
    const { world, level } =
      await open(`<object type="torch" x="8" y="8" width="4" height="4">${having('radius', 'int', 30)}</object>
      <object type="torch">${having('note', 'string', 'no field')}</object>`);
    const [first, second] = spawnObjects(world, level, { torch });
    expect(world.get(first, Transform)).toMatchObject({ x: 10, y: -10, parent: level });
    expect(world.get(first, Light)).toMatchObject({ radius: 30, power: 4 });
    expect(world.get(second, Light)).toMatchObject({ radius: 100, power: 1 });
  });

  test('gets the entity of an object that a property refers to, even a later one', async () => {
    const { world, level } = await open(`<object id="1" type="lever">${having('door', 'object', 3)}</object>
      <object id="2" type="lever">${having('door', 'object', 0)}</object><object id="3" name="gate" gid="1"/>`);
    const [linked, loose, gate] = spawnObjects(world, level, { lever });
    expect(world.get(gate, GameObject).name).toBe('gate');
    expect(world.get(linked, Switch).door).toBe(gate);
    expect(world.get(loose, Switch).door).toBeUndefined();
  });

  test.each([
    [`<object id="2" type="torch">${having('radius', 'string', 'far')}</object>`, /torch 2: .*radius/],
    [
      `<object id="2" type="lever">${having('door', 'object', 9)}</object>`,
      'lever 2: Its door is object 9, which is not in',
    ],
    [`<object id="2" type="lever">${having('door', 'object', 2)}</object>`, 'refers back'],
  ])('that refuses one object spawns none', async (object, message) => {
    const { world, level } = await open(`<object id="1" type="torch"/>${object}`);
    expect(() => spawnObjects(world, level, { torch, lever })).toThrow(gloamError(expect.any(String), message));
    expect(world.query(Light).length).toBe(0);
  });
});

describe('text objects', () => {
  const sign = `<object name="sign" x="10" y="20" width="100" height="40">
    <text fontfamily="Georgia" pixelsize="21" wrap="1" color="#80ff0000" bold="1" halign="right" valign="bottom">Keep\nout</text></object>`;

  test('become labels that line up with their boxes, and come back from a snapshot', async () => {
    const { game, world, level } = await open(
      `${sign}<object width="9" height="9"><text>Hi</text></object><object gid="1"/>`,
      'opacity="0.5"',
    );
    const [styled, plain, ...others] = spawnTextObjects(world, level);
    await loadSnapshot(game.world, await saveSnapshot(game.world));
    expect(others).toEqual([]);
    expect(world.get(styled, Transform)).toMatchObject({ x: 110, y: -60, parent: level });
    expect(world.get(styled, Label)).toMatchObject({
      ...{ text: 'Keep\nout', size: 21, width: 100, align: 'right', anchor: [1, 0], alpha: 0.5 },
      color: { r: 1, g: 0, b: 0, a: 128 / 255 },
      font: { name: expect.stringContaining('Georgia') },
    });
    expect(world.get(plain, Label)).toMatchObject({ size: 16, width: 0, anchor: [0, 1], color: { r: 0, a: 1 } });
  });

  test("take the game's own font", async () => {
    const { world, level } = await open(sign);
    const heavy = systemFont('Impact');
    const [label] = spawnTextObjects(world, level, { font: ({ bold }) => (bold ? heavy : undefined) });
    expect(world.get(label, Label).font).toBe(heavy);
  });
});
