import { DataAsset, defineComponent, field, loadSnapshot, saveSnapshot, swapAssets } from 'gloam';
import * as v from 'valibot';
import { gameWith, load } from '../support/files.ts';
import { fc, gloamError } from '../support/helpers.ts';

const valueOf = async (name, content) => (await load({ [name]: content })).value;
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

describe('JSON', () => {
  test.each([
    [[['name'], ['bat']]],
    [null],
    ['text'],
    [{ frames: 12, textures: ['a.png'], maps: ['cave'], patterns: [{ speed: 1 }], defs: { a: 1 }, layers: 2 }],
    [{ frames: [{ frame: 3, event: 'hit' }] }],
    [{ type: 'map', name: 'Treasure map' }],
    [{ type: 'world', maps: [{ name: 'cave' }] }],
    [{ bones: ['femur'], chars: ['Ann'] }],
  ])('%j is data, though it has words that editors use', async (data) => {
    expect(await valueOf('a.json', JSON.stringify(data))).toEqual(data);
  });

  test('comments and trailing commas are allowed, and the result is frozen', async () => {
    const value = await valueOf('a.json', utf16('// Note\r\n{ "url": "a//b,]", /* "x": 1 */ "list": [1, 2,], }'));
    expect(value).toEqual({ url: 'a//b,]', list: [1, 2] });
    expect(() => value.list.push(3)).toThrow('not extensible');
  });
});

describe('a table', () => {
  const ROWS = [
    { name: 'bat, big', hp: '3' },
    { name: '#é "x"\ny', hp: '' },
  ];
  const plain = 'name,hp\n"bat, big",3\n"#é ""x""\ny",\n';

  test.each([
    ['as RFC 4180 has it', plain],
    ['in UTF-16 with CRLF', utf16(plain.replaceAll('\n', '\r\n'))],
    ['with semicolons', 'name;hp\nbat, big;3\n"#é ""x""\ny";'],
    ['with tabs', 'name\thp\nbat, big\t3\n"#é ""x""\ny"\t'],
    ["with Excel's hint", '\ufeffsep=|\nname|hp\nbat, big|3\n"#é ""x""\ny"|'],
    ['with comments and empty rows', `# Foes; all, or most, of them\n\n,\n${plain}#end\n\n`],
    ['with spaces and spare columns', 'name , hp,,\n "bat, big" , 3,,\n"#é ""x""\ny",,,'],
  ])('%s gives its rows by column name', async (_name, file) => expect(await valueOf('a.csv', file)).toEqual(ROWS));

  test.each([
    ['#,color\n#f00,red', [{ '#': '#f00', color: 'red' }]],
    [',en\nhello,Hello', [{ '': 'hello', en: 'Hello' }]],
    ['line\nYes; no', [{ line: 'Yes; no' }]],
    ['ID3,OTTO\n1,2', [{ ID3: '1', OTTO: '2' }]],
    ['0,-1,\n2,0,\n', [['0', '-1'], ['2', '0']]], // prettier-ignore
    ['name,hp\n', []],
    ['', []],
  ])('%j is read', async (file, rows) => expect(await valueOf('a.csv', file)).toEqual(rows));

  test('any cells come back from their quoted form', () => {
    const cell = fc.string({ unit: fc.constantFrom(...'a1 ,;"\t\n#|é'), maxLength: 5 });
    return fc.assert(
      fc.asyncProperty(fc.array(fc.tuple(cell, cell)), fc.constantFrom(...',;\t'), async (pairs, separator) => {
        const rows = pairs.map(([a, b], id) => ({ id: String(id), a, b }));
        const lines = [['id', 'a', 'b'], ...rows.map(Object.values)];
        const file = lines.map((cells) => cells.map((one) => `"${one.replaceAll('"', '""')}"`).join(separator));
        expect(await valueOf('a.csv', file.join('\r\n'))).toEqual(rows);
      }),
      { numRuns: 40 },
    );
  });
});

test.each([
  ['a.txt', utf16('  Two\r\nlines\r\n'), '  Two\nlines\n'],
  ['a.txt', '', ''],
  ['a.txt', '{ not JSON', '{ not JSON'],
  ['a.txt', 'info about OTTO', 'info about OTTO'],
  ['a.yarn', 'OTTO: [waves]', 'OTTO: [waves]'],
  ['a.story', '[start]', '[start]'],
  ['a.xml', '<quests/>', '<quests/>'],
  ['a.level', '{"a": 1}', { a: 1 }],
  ['a.bin', '{"a"', Uint8Array.from(Buffer.from('{"a"'))],
  ['a.bin', Buffer.from([0, 1, 0, 0]), Uint8Array.of(0, 1, 0, 0)],
  ['a.bin', Buffer.from([0xff, 0xf1, 0x50]), Uint8Array.of(0xff, 0xf1, 0x50)],
  ['a.voxels', Buffer.from([200, 1, 2]), Uint8Array.of(200, 1, 2)],
])('file %#, %s, gives its content', async (name, content, value) => {
  expect(await valueOf(name, content)).toEqual(value);
});

test.each([
  ['a.json', '// Note\n{\n"a": 1 "b"}', 'line 3'],
  ['a.json', '{ "a": [1', 'truncated'],
  ['a.json', '', 'empty'],
  ['a.csv', Buffer.from('name\nél', 'latin1'), 'line 2 is not valid UTF-8'],
  ['a.story', Buffer.from('Once\nupon a café', 'latin1'), 'line 2 is not valid UTF-8'],
  ['a.csv', 'Foes\nname;hp\nbat;3', 'line 2 has 2 cells, but line 1 has 1. Remove any title'],
  ['a.csv', 'Foes,\nname,hp\nbat,3', 'line 2 has 2 cells, but line 1 has 1'],
  ['a.csv', 'name,hp\n"a\nb",1\nbat', 'line 4 has 1 cells'],
  ['a.csv', 'name,hp\nbat,1,5', 'line 2 has 3 cells'],
  ['a.csv', 'name,hp\n# slow, weak\nbat,1', 'line 2 could be a comment or a row'],
  ['a.csv', 'hp,hp\n1,2', 'the column "hp" twice'],
  ['a.csv', 'name,hp\n"bat,3', 'quote on line 2 is never closed'],
])('bad file %#, %s, is refused with its place', (name, content, message) =>
  expect(load({ [name]: content })).rejects.toEqual(gloamError('asset-invalid', message)),
);

test('endless nesting is refused', () =>
  expect(valueOf('a.json', '['.repeat(999) + ']'.repeat(999))).rejects.toEqual(
    gloamError('limit-exceeded', 'nesting'),
  ));

const Foes = [{ name: '', hp: field.number(1, { min: 1 }), flies: false, size: field.enum(['small', 'big']) }];

describe('checks', () => {
  const checked = async (name, content, shape) => (await load({ [name]: content })).as(shape);

  test('fields convert cells and fill in defaults, so that a table and JSON agree', async () => {
    const rows = [
      { name: '007', hp: 2.5, flies: true, size: 'small' },
      { name: 'ogre', hp: 1, flies: false, size: 'small' },
    ];
    expect(await checked('a.csv', 'name;hp;flies\n007;2,5;TRUE\nogre;;', Foes)).toEqual(rows);
    expect(await checked('a.json', [rows[0], { name: 'ogre' }], Foes)).toEqual(rows);
  });

  test('a Standard Schema gives its output, by itself or among fields, once', async () => {
    const length = v.pipe(v.string(), v.transform((text) => text.length)); // prettier-ignore
    const data = await load({ 'a.json': { title: 'abc', sky: { tint: '#fff' } } });
    const shape = { title: length, sky: { tint: field.color('#000') } };
    expect(data.as(v.object({ title: length }))).toEqual({ title: 3 });
    expect(data.as(shape)).toEqual({ title: 3, sky: { tint: field.color('#fff').initial } });
    expect(data.as(shape)).toBe(data.as(shape));
  });

  test.each([
    ['a.csv', 'name,hp\n\nbat,0', Foes, 'a.csv: line 3: column "hp" must be a finite number that is at least 1'],
    ['a.csv', 'name,hp\nbat,0x10', Foes, 'but is "0x10"'],
    ['a.csv', 'name;hp\nbat;1.234', Foes, 'may be thousands or a fraction. Write 1234 or 1.2340'],
    ['a.csv', 'name,hpp\nbat,2', Foes, 'line 2 has "hpp", which is not a field. Did you mean "hp"?'],
    ['a.csv', 'name\nbat', Foes[0], 'put the shape in brackets'],
    ['a.csv', 'name\nbat', v.array(v.object({ name: v.number() })), 'line 2: column "name": Invalid type'],
    ['a.json', { foes: [{}, { hp: '3' }] }, { foes: Foes }, 'a.json: foes[1].hp must be a finite number'],
    ['a.json', { foes: [1] }, { foes: v.array(v.string()) }, 'a.json: foes[0]: Invalid type'],
  ])('fault %# is named', (name, content, shape, message) =>
    expect(checked(name, content, shape)).rejects.toEqual(gloamError('asset-invalid', message)),
  );

  test.each([[undefined], [[]], [{ hp: Number }], [{ hp: NaN }]])('%p is no shape', (shape) =>
    expect(checked('a.json', {}, shape)).rejects.toEqual(gloamError('invalid-argument', 'must be a field')),
  );

  test('an asynchronous schema is refused', () =>
    expect(checked('a.json', {}, v.objectAsync({}))).rejects.toEqual(gloamError('unsupported', 'asynchronous')));
});

test('a hot swap changes the value, unless the file now fails a check that the game has made', async () => {
  const files = { 'a.csv': 'name,hp\nbat,3' };
  const { game, assets } = gameWith(files);
  const foes = await assets.load('a.csv');
  expect(foes.as(Foes)[0].hp).toBe(3);
  files['a.csv'] = 'name,hp\nbat,4';
  await swapAssets(game, ['a.csv']);
  files['a.csv'] = 'name,hp\nbat,many';
  await expect(swapAssets(game, ['a.csv'])).rejects.toEqual(gloamError('asset-invalid', 'a.csv: line 2'));
  expect({ raw: foes.value[0].hp, checked: foes.as(Foes)[0].hp }).toEqual({ raw: '4', checked: 4 });
});

test('a component that holds data is saved by its address, and one that holds a row by its content', async () => {
  const Spawner = defineComponent('Spawner', { table: field.asset(DataAsset), row: field.optional('a row', Object) });
  const plugins = [{ name: 'spawner', saves: { definitions: { Spawner } } }];
  const [first, second] = [3, 4].map((hp) => gameWith({ 'a.csv': `name,hp\nbat,${hp}` }, { plugins }));
  const table = await first.assets.load('a.csv');
  const entity = first.world.spawn(Spawner({ table, row: table.as(Foes)[0] }));
  const saved = await saveSnapshot(first.world);
  await Promise.all([first, second].map(({ world }) => loadSnapshot(world, saved)));
  const restored = second.world.get(entity, Spawner);
  expect({ table: restored.table.as(Foes)[0].hp, row: restored.row.hp }).toEqual({ table: 4, row: 3 });
});
