import { createAnimation, createGame, createImage, Flipbook, FlipbookDone, FlipbookEvent, play, Sprite } from 'gloam';
import { createTestWorld, recordEvents, runSystem } from 'gloam/testing';
import { gloamError } from '../support/helpers.ts';

const named = (name, width = 20, height = 10) => createImage(width, height, undefined, name);
const image = named('plain');

describe('flipbooks', () => {
  const frames = [...'abc'].map((name) => named(name));
  function start(options, fields = {}) {
    const world = createTestWorld();
    const animation = createAnimation(frames, { fps: 60, ...options });
    const entity = world.spawn(Flipbook({ animation, ...fields }));
    const shown = () => world.get(entity, Sprite).image.name;
    const film = (ticks) => Array.from({ length: ticks }, () => [shown(), runSystem(world, 'flipbooks')][0]).join('');
    return {
      world,
      entity,
      animation,
      shown,
      film,
      done: recordEvents(world, FlipbookDone),
      events: recordEvents(world, FlipbookEvent),
    };
  }

  test.each([
    ['loop-forward', 'abcabcabc', 0],
    ['loop-backward', 'cbacbacba', 0],
    ['loop-pingpong', 'abcbabcba', 0],
    ['loop-pingpong-backward', 'cbabcbabc', 0],
    ['once-forward', 'abccccccc', 1],
    ['once-backward', 'cbaaaaaaa', 1],
    ['once-pingpong', 'abcbaaaaa', 1],
    ['once-pingpong-backward', 'cbabccccc', 1],
  ])('%s shows %s', (playback, expected, doneCount) => {
    const { film, done } = start({}, { playback });
    expect([film(9), done.length]).toEqual([expected, doneCount]);
  });

  test('follows durations, rate and passes', () => {
    expect(start({ durations: [1 / 60, 3 / 60, 2 / 60] }).film(7)).toBe('abbbcca');
    expect(start({}, { rate: 0.5 }).film(7)).toBe('aabbcca');
    expect(start({ playback: 'once-forward', passes: 2 }).film(8)).toBe('abcabccc');
    expect(start({}, { playing: false }).film(3)).toBe('aaa');
  });

  test('sees writes to columns', () => {
    const { world, entity, film } = start({ fps: 15, playback: 'once-forward' });
    const row = world.row(entity);
    const { cursor, rate, playing } = world.columns(Flipbook);
    expect(film(6)).toBe('aaaabb');
    cursor[row] = 0;
    expect(film(2)).toBe('ba');
    rate[row] = 2;
    expect(film(6)).toBe('abbccc');
    expect(playing[row]).toBe(false);
    [cursor[row], playing[row]] = [0, true];
    expect(film(4)).toBe('cabb');
  });

  test.each([
    ['set', (world, entity) => world.set(entity, Sprite, { image })],
    ['a column', (world, entity) => (world.columns(Sprite).image[world.row(entity)] = image)],
  ])('takes back a picture that was put on its sprite through %s', (_, put) => {
    const { world, entity, film } = start({ fps: 1 });
    film(3);
    put(world, entity);
    expect(film(2)).toBe('plaina');
  });

  test('has a cursor to read and set', () => {
    const { world, entity, film, shown } = start({ fps: 6 });
    film(15);
    expect(world.get(entity, Flipbook).cursor).toBeCloseTo(0.5);
    world.set(entity, Flipbook, { cursor: 0.9 });
    expect(shown()).toBe('c');
  });

  test.each([0.25, 1, 3, 12])('sends each frame event once per cycle at rate %d', (rate) => {
    const { film, events } = start({ events: { 0: 'left', 2: 'right' } }, { rate });
    film(12 / rate);
    // Four whole cycles, and the start of the fifth.
    expect(events.map(({ name }) => name[0]).join('')).toBe('lrlrlrlrl');
  });

  test('play carries on with the same animation, and restarts another or a finished one', () => {
    const { world, entity, animation, film, shown, done } = start({ playback: 'once-forward' });
    film(1);
    play(world, entity, animation);
    expect([shown(), film(4), done.length]).toEqual(['b', 'bccc', 1]);
    play(world, entity, animation);
    expect([film(4), done.length]).toEqual(['abcc', 2]);
  });

  test.each([
    [{ fps: 0 }, 'duration'],
    [{ durations: [1] }, '3 frames but 1 durations'],
    [{ events: { 3: 'x' } }, 'no frame 3'],
    [{ playback: 'loop' }, 'unknown playback'],
  ])('refuses %j', (options, message) =>
    expect(() => createAnimation(frames, options)).toThrow(gloamError('invalid-argument', message)),
  );
});

describe('the tick clock', () => {
  const frames = [...'abcd'].map((name) => named(name));
  // The third frame begins after 0.2 s, which is 12 ticks, and the last ends after 24.
  const swing = createAnimation(frames, { fps: 10, playback: 'once-forward', events: { 2: 'hit' } });

  test.each([7, 24, 30, 60, 144, 240])('sends its events on the same ticks at %d frames a second', (rate) => {
    const game = createGame();
    const { world } = game;
    const heard = [];
    world.spawn(Flipbook({ animation: swing, clock: 'tick' }));
    world.on(FlipbookEvent, ({ name }) => heard.push([name, world.time.tick]));
    world.on(FlipbookDone, () => heard.push(['done', world.time.tick]));
    for (let i = 0; i < rate; i++) game.step(1 / rate);
    expect(heard).toEqual([
      ['hit', 12],
      ['done', 24],
    ]);
  });

  test.each([
    ['set', (world, entity, clock) => world.set(entity, Flipbook, { clock })],
    ['play', (world, entity, clock) => play(world, entity, swing, { clock })],
    ['a column', (world, entity, clock) => (world.columns(Flipbook).clock[world.row(entity)] = clock)],
  ])('each system moves only its own flipbooks, whose clock can change through %s', (_, change) => {
    const world = createTestWorld();
    const [one, other] = ['frame', 'tick'].map((clock) => world.spawn(Flipbook({ animation: swing, clock })));
    const shown = () => [one, other].map((entity) => world.get(entity, Sprite).image.name).join('');
    runSystem(world, 'tick-flipbooks', 6);
    expect(shown()).toBe('ab');
    runSystem(world, 'flipbooks', 12);
    expect(shown()).toBe('cb');
    change(world, one, 'tick');
    change(world, other, 'frame');
    runSystem(world, 'tick-flipbooks', 6);
    expect(shown()).toBe('db');
  });

  test('is kept when play starts another animation', () => {
    const world = createTestWorld();
    const entity = world.spawn(Flipbook({ animation: swing, clock: 'tick' }));
    play(world, entity, createAnimation(frames));
    expect(world.get(entity, Flipbook).clock).toBe('tick');
  });
});
