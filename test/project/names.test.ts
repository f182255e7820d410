import * as G from 'gloam';
import { readFileSync } from 'node:fs';
import { builtInDefinitions } from '../../app/snapshot/sections.ts';
import { isComponent } from '../../src/ecs/component.ts';
import { gloamError } from '../support/helpers.ts';

// A game that was written against the release cannot know the names that Gloam has taken since.
const released = readFileSync('test/stored/api/96e3b4b.json', 'utf8');
const RELEASED_SYSTEMS = `frame-messages tick-messages
begin-drawing camera-blend camera-bounds camera-events camera-follow camera-shake camera-snap
character-controllers draw-cameras draw-containers draw-debug-text draw-gui draw-labels
draw-lines draw-models draw-particles draw-physics draw-sprites draw-tilemaps finish-drawing
flipbooks frame-input gui-focus gui-layout gui-pointers joints light-shadows light-sorting
model-clips particles physics physics-sync ray-requests scene-fade sounds spine-animations
tick-end tick-input tick-start tick-tweens tilemap-colliders timers tweens world-transforms`.split(/\s/);

test("a game's components may have the names of all the newer built-in ones, and are saved and loaded", async () => {
  const names = Object.values(builtInDefinitions())
    .filter(isComponent)
    .map(({ name }) => name)
    .filter((name) => !released.includes(`const ${name}:`));
  expect(names).toEqual(expect.arrayContaining(['Trail', 'StateMachine', 'GuiSlider', 'RichText']));
  const own = names.map((name) => G.defineComponent(name, { mine: 0 }));
  const start = () => {
    const game = G.createGame();
    game.world.spawn(G.Camera());
    game.world.spawn(G.GuiButton(), G.GuiText({ text: 'Play' }));
    game.world.spawn(G.Label({ text: 'Hello' }), G.Sprite(), G.CollisionObject());
    game.tick(2);
    return game;
  };
  const [game, later] = [start(), start()];
  for (const { world } of [game, later]) for (const Own of own) world.query(Own);
  const entity = game.world.spawn(...own.map((Own) => Own({ mine: 7 })));
  game.tick(2);
  await G.loadSnapshot(later.world, await G.saveSnapshot(game.world));
  later.tick();
  expect(own.map((Own) => later.world.get(entity, Own).mine)).toEqual(own.map(() => 7));
});

test("entities cannot have both a built-in component and the game's own of that name", () => {
  const { world } = G.createGame();
  world.spawn(G.defineComponent('Trail')());
  expect(() => world.spawn(G.Trail())).toThrow(gloamError('duplicate-name', '"Trail"'));
  expect(world.query().length).toBe(1);
});

test("a game's systems may have the names of all the newer built-in ones, which go on running", () => {
  const names = G.defaultPlugins
    .flatMap(({ systems }) => systems.map(({ name }) => name))
    .filter((name) => !RELEASED_SYSTEMS.includes(name));
  const ran = [];
  const game = G.createGame({ systems: names.map((name) => ({ name, phase: 'update', run: () => ran.push(name) })) });
  game.world.spawn(G.Camera());
  const label = game.world.spawn(G.Label({ text: 'ab' }), G.Typewriter({ speed: 600 }));
  game.tick();
  expect(ran).toEqual(names);
  game.tick(3);
  expect(G.isTyping(game.world, label)).toBe(false);
});

test('a system with the name of a released one is still refused', () => {
  const systems = [{ name: 'physics', phase: 'fixed', run() {} }];
  expect(() => G.createGame({ systems })).toThrow(gloamError('duplicate-name', '"physics"'));
});
