import { createGame, defineComponent, field, spawnObjects, Tilemap, withProperties } from 'gloam';
import { readdirSync, readFileSync } from 'node:fs';
import { createProject } from '../pipeline/project.ts';
import { csvLayer, gameWith, load, TILES, tmx } from '../support/files.ts';
import { gloamError } from '../support/helpers.ts';

const member = (name, type, value, propertyType = undefined) => ({ name, type, value, propertyType });
const PROJECT = {
  propertyTypes: [
    { name: 'Element', type: 'enum', storageType: 'int', values: ['earth', 'fire', 'water'] },
    { name: 'Moves', type: 'enum', storageType: 'int', values: ['walk', 'swim', 'fly'], valuesAsFlags: true },
    { name: 'Loot', type: 'class', members: [member('coins', 'int', 1), member('glow', 'color', '#80ff0000')] },
    {
      name: 'Bat',
      type: 'class',
      useAs: ['object', 'tile'],
      members: [
        member('hp', 'int', 3),
        member('cry', 'string', `<eek & "it's">`),
        member('element', 'int', 1, 'Element'),
        member('moves', 'int', 5, 'Moves'),
        member('loot', 'class', { coins: 7 }, 'Loot'),
      ],
    },
    { name: 'Cave', type: 'class', useAs: ['map', 'layer', 'tileset'], members: [member('solid', 'bool', true)] },
  ],
};
const BAT = { hp: 3, cry: `<eek & "it's">`, element: 1, moves: 5, loot: { coins: 7, glow: '#ff000080' } };
const properties = (...list) => `<properties>${list.join('')}</properties>`;
const int = (name, value, more = '') => `<property name="${name}" type="int" value="${value}" ${more}/>`;
const objects = (...list) => `<objectgroup name="o" draworder="index">${list.join('')}</objectgroup>`;
const BAT_MAP = tmx(objects('<object id="1" type="Bat"/>'));
const firstObject = (map) => map.layer('o').objects[0];

describe('classes', () => {
  const open = (map, others = {}) => load({ 'm.tmx': map, 'tiles.png': TILES, 'a.tiled-project': PROJECT, ...others });

  test('give their defaults to objects, with classes within them filled in', async () => {
    const loot = `<property name="loot" type="class" propertytype="Loot">${properties('<property name="glow" type="color" value="#ff00ff00"/>')}</property>`;
    const map = await open(
      tmx(
        objects('<object id="1" type="Bat"/>', `<object id="2" class="Bat">${properties(int('hp', 9), loot)}</object>`),
      ),
    );
    expect(map.layer('o').objects.map((object) => object.properties)).toEqual([
      BAT,
      { ...BAT, hp: 9, loot: { coins: 7, glow: '#00ff00ff' } },
    ]);
  });

  test('give them to a map, a layer, a tileset and a tile, but only where the class may be used', async () => {
    const tileset = `<tileset firstgid="1" class="Cave" tilewidth="16" tileheight="16"><image source="tiles.png"/><tile id="0" type="Bat"/></tileset>`;
    const body = csvLayer('1,0,0,0', 'name="g" class="Cave"') + objects('<object id="1" type="Cave"/>');
    const map = await open(tmx(body, { attributes: 'width="2" height="2" class="Cave"', tileset }));
    expect(map).toMatchObject({ type: 'Cave', properties: { solid: true } });
    expect(map.layer('g').collision).toBe('cells');
    expect(map.sources[0]).toMatchObject({ type: 'Cave', properties: { solid: true } });
    expect(map.sources[0].tile(0).properties).toEqual(BAT);
    expect(firstObject(map).properties).toEqual({});
  });

  test('rank below the object, its template and its tile', async () => {
    const tile = `<tile id="0" type="Bat">${properties(int('hp', 4), int('a', 4), int('b', 4))}</tile>`;
    const template = `<template><object>${properties(int('a', 5), int('b', 5))}</object></template>`;
    const body = objects(
      `<object id="1" gid="1" template="t.tx">${properties(int('b', 6))}</object>`,
      '<object id="2" gid="1" type="Rock"/>',
    );
    const map = await open(tmx(body, { tileset: tile }), { 't.tx': template });
    expect(map.layer('o').objects.map((object) => object.properties)).toEqual([
      { ...BAT, hp: 4, a: 5, b: 6 },
      { hp: 4, a: 4, b: 4 },
    ]);
  });

  test('that contain themselves, or multiply without end, are refused', async () => {
    const nested = (level, next, count) => ({
      name: level === 0 ? 'Bat' : `C${level}`,
      type: 'class',
      members: Array.from({ length: count }, (_, i) => member(`m${i}`, 'class', {}, next)),
    });
    await expect(open(BAT_MAP, { 'a.tiled-project': { propertyTypes: [nested(0, 'Bat', 1)] } })).rejects.toEqual(
      gloamError('limit-exceeded', 'nested more than 64'),
    );
    const propertyTypes = Array.from({ length: 6 }, (_, level) => nested(level, `C${level + 1}`, 300));
    await expect(open(BAT_MAP, { 'a.tiled-project': { propertyTypes } })).rejects.toEqual(
      gloamError('limit-exceeded', 'come from classes'),
    );
  });
});

test('an enum stays as it is stored, and a field that wants its name gets that', async () => {
  const { world, assets } = gameWith({ 'm.tmx': BAT_MAP, 'tiles.png': TILES, 'a.tiled-project': PROJECT });
  const map = await assets.load('m.tmx');
  expect(map.enums.Element).toEqual(['earth', 'fire', 'water']);
  expect(firstObject(map).choices).toEqual({ element: 'fire', moves: ['walk', 'fly'] });

  const fields = { element: field.enum(['earth', 'fire']), moves: 0 };
  const Bat = defineComponent('Bat', fields);
  const [bat] = spawnObjects(world, world.spawn(Tilemap({ map })), {
    Bat: withProperties(fields, (own) => [Bat(own)]),
  });
  expect(world.get(bat, Bat)).toEqual({ element: 'fire', moves: 5 });
});

describe('the project', () => {
  const withoutListing = (read) => createGame({ assets: { read } });

  test('is the nearest one above the map', async () => {
    const { root } = createProject({
      'a.tiled-project': { propertyTypes: [{ name: 'Bat', type: 'class', members: [member('far', 'int', 1)] }] },
      'maps/b.tiled-project': PROJECT,
      'maps/cave/m.tmx': BAT_MAP,
      'maps/cave/tiles.png': TILES,
    });
    expect(firstObject(await createGame({ assets: root }).assets.load('maps/cave/m.tmx')).properties).toEqual(BAT);
  });

  test('can be named by a property, where files cannot be listed', async () => {
    const named = properties('<property name="tiledProject" type="file" value="p/types.json"/>');
    const files = {
      'm.tmx': Buffer.from(tmx(named + objects('<object id="1" type="Bat"/>'))),
      'p/types.json': Buffer.from(JSON.stringify(PROJECT.propertyTypes)),
      'tiles.png': TILES,
    };
    expect(firstObject(await withoutListing((path) => files[path]).assets.load('m.tmx')).properties).toEqual(BAT);
  });

  test('is not guessed among two', async () => {
    const warn = jest.spyOn(console, 'warn').mockImplementation(() => undefined);
    const map = await load({ 'm.tmx': BAT_MAP, 'tiles.png': TILES, 'a.tiled-project': PROJECT, 'b.tiled-project': {} });
    expect(firstObject(map).properties).toEqual({});
    expect(String(warn.mock.calls)).toContain('a.tiled-project or b.tiled-project');
    warn.mockRestore();
  });

  test("goes through the pipeline from the game's root, into XML in any encoding and into JSON", async () => {
    const json = { type: 'map', width: 1, height: 1, tilewidth: 8, tileheight: 8 };
    const { build, read, write } = createProject({
      'game.tiled-project': PROJECT,
      'assets/m.tmx': Buffer.from(BAT_MAP.replace('UTF-8', 'ISO-8859-1').replace(' id="1"', ' name="é"'), 'latin1'),
      'assets/m.json': { ...json, layers: [{ type: 'objectgroup', name: 'o', objects: [{ type: 'Bat' }] }] },
      'assets/scores.json': '[ 1 ]',
      'assets/tiles.png': TILES,
    });
    const objectIn = async (path) => firstObject(await withoutListing(read).assets.load(path));
    expect((await build()).warnings).toEqual([]);
    expect(await objectIn('m.tmx')).toMatchObject({ name: 'é', properties: BAT });
    expect((await objectIn('m.json')).properties).toEqual(BAT);
    expect(String(read('scores.json'))).toBe('[ 1 ]');

    write({
      'game.tiled-project': { propertyTypes: [{ name: 'Bat', type: 'class', members: [member('hp', 'int', 8)] }] },
    });
    expect((await build()).changed).toEqual(['m.json', 'm.tmx']);
    expect((await objectIn('m.tmx')).properties).toEqual({ hp: 8 });
  });
});

test("a build lists the maps that a world's patterns find, so that a browser can load it", async () => {
  const patterns = [{ regexp: 'f-(\\d+)-(\\d+)\\.tmx', multiplierX: 32, multiplierY: 32 }];
  const { build, output, write } = createProject({
    'assets/land/all.world': { type: 'world', patterns },
    'assets/land/f-0-0.tmx': tmx(''),
    'assets/land/tiles.png': TILES,
  });
  await build();
  write({ 'assets/land/f-2-1.tmx': tmx('') });
  await build();
  expect(readdirSync(`${output}/land`)).toContain('f-2-1.tmx');
  const { assets } = createGame({ assets: { read: (path) => readFileSync(`${output}/${path}`) } });
  expect((await assets.load('land/all.world')).levels).toMatchObject([
    { name: 'f-0-0', x: 0, y: 0 },
    { name: 'f-2-1', x: 64, y: -32 },
  ]);
});
