import { createGame, loadSnapshot, replay, saveSnapshot, setParent, startRecording, Transform } from 'gloam';
import { hashText } from '../../src/snapshot/file.ts';
import { gloamError } from '../support/helpers.ts';

/** Changes a file's content, and gives it the checksum to match. */
function rewritten(text, change) {
  const file = JSON.parse(text);
  change(file.content, file);
  return JSON.stringify({ ...file, checksum: hashText(JSON.stringify(file.content)) });
}

function makeSnapshot() {
  const { world } = createGame();
  setParent(world, world.spawn(Transform({ x: 1 })), world.spawn(Transform({ x: 2 })));
  world.despawn(world.spawn());
  return saveSnapshot(world);
}

function makeRecording() {
  const game = createGame();
  const recording = startRecording(game);
  game.tick(2);
  return recording.stop();
}

const FORMATS = [
  ['snapshot', makeSnapshot, (text) => loadSnapshot(createGame().world, text)],
  ['recording', makeRecording, (text) => replay(createGame(), text)],
];

describe.each(FORMATS)('a %s', (format, make, open) => {
  test.each([
    ['[', ']'],
    ['{"a":', '}'],
  ])('that nests %s very deep is refused', async (opening, closing) => {
    const content = `${opening.repeat(1e5)}0${closing.repeat(1e5)}`;
    const text = `{"format":"gloam-${format}","version":1,"checksum":0,"content":${content}}`;
    await expect(open(text)).rejects.toEqual(gloamError('snapshot-invalid', 'nests'));
  });

  test.each([[{ valueOf: 1, toString: 1 }], ['1'], [0], [1.5], [null]])('of version %j is refused', async (version) => {
    const text = rewritten(await make(), (_, file) => (file.version = version));
    await expect(open(text)).rejects.toEqual(gloamError('snapshot-invalid', 'its version is'));
  });

  test.each([[[]], [{}], [7], ['text']])('whose content is %j is refused', async (content) => {
    const text = rewritten(await make(), (_, file) => (file.content = content));
    await expect(open(text)).rejects.toEqual(gloamError('snapshot-invalid', 'not as Gloam writes it'));
  });
});

test.each([
  ['assets that are no list', (content) => (content.assets = 3)],
  ['an asset that is no path', (content) => content.assets.push(null)],
  ['a negative revision', (content) => (content.revision = -1)],
  ['no generations', (content) => delete content.entities.generations],
  ['a free row that is in use', (content) => (content.entities.freeRows = [1])],
  ['a child that does not exist', (content) => content.entities.children.push(99)],
  ['an entity of another generation', (content) => content.entities.generations[1]++],
  ['a reference to no node', (content) => content.graph.nodes.push(['Array', [1e6]])],
  ['a node of no layout', (content) => content.graph.nodes.push([999])],
])('a snapshot with %s is refused, and the world stays', async (_, change) => {
  const { world } = createGame();
  const entity = world.spawn(Transform({ x: 9 }));
  const text = rewritten(await makeSnapshot(), change);
  await expect(loadSnapshot(world, text)).rejects.toEqual(gloamError('snapshot-invalid', 'damaged'));
  expect(world.get(entity, Transform).x).toBe(9);
});

test.each([[null], [-1], ['jump'], [[]], [{}], [{ kind: 'control' }]])(
  'a recording with the step %j is refused before it plays',
  async (step) => {
    const game = createGame();
    const text = rewritten(makeRecording(), (content) => content.steps.push(step));
    await expect(replay(game, text)).rejects.toEqual(gloamError('snapshot-invalid', 'steps'));
    expect(game.world.time.tick).toBe(0);
  },
);
