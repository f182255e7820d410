import { createGame, defineFilter, defineMaterial, loadSnapshot, saveSnapshot, Sprite, SpriteFlash } from 'gloam';
import { followFrames, SpriteOutline, Static, Transform, tween } from 'gloam';
import { defineScene, getConstants, Persistent, popScene, setConstants, switchScene } from 'gloam';
import { readDrawList } from 'gloam/testing';
import { FrameDrawing } from '../../components/draw/screen.ts';
import * as Extra from '../../src/draw/fields/extra.ts';
import { EXTRA_WORDS, HAS_EFFECTS } from '../../src/draw/quad.ts';
import { gameWith, png } from '../support/files.ts';
import { gloamError } from '../support/helpers.ts';
import { image } from '../support/sprites.ts';

/** The flash's amount in 255ths and the outline's width, of the first quad. */
function effectsOf(world) {
  const { quads } = world.resource(FrameDrawing).lists[0];
  const look = quads.lookOf(0);
  if ((quads.looks.flagsOf(look) & HAS_EFFECTS) === 0) return 'none';
  const extras = quads.looks.extras.subarray(look * EXTRA_WORDS);
  return { flash: extras[Extra.effectBytes] & 255, outline: extras[Extra.outlineTexels] };
}

test('a flash and an outline can be added, tweened, saved and removed', async () => {
  const game = createGame();
  const { world } = game;
  const sprite = world.spawn(Sprite({ image }));
  const after = (ticks) => game.tick(ticks) ?? effectsOf(world);
  expect(after(20)).toBe('none');
  world.add(sprite, SpriteFlash());
  expect(after(1)).toEqual({ flash: 255, outline: 0 });
  world.add(sprite, SpriteOutline({ width: 2 }));
  tween(world, sprite, SpriteFlash, { amount: 0 }, { duration: 1, easing: 'linear' });
  expect(after(12)).toEqual({ flash: 204, outline: 2 });
  const saved = await saveSnapshot(world, { definitions: { image } });
  world.remove(sprite, SpriteOutline);
  expect(after(60)).toBe('none');
  await loadSnapshot(world, saved, { definitions: { image } });
  expect(after(12)).toEqual({ flash: 153, outline: 2 });
});

test.each([[[]], [[Static()]]])('a sprite is kept in view by its outline alone (%#)', (parts) => {
  const game = createGame({ width: 256, height: 100 });
  // The view ends at 128, and the picture begins at 156.
  const sprite = game.world.spawn(Transform({ x: 256, scaleX: 10, scaleY: 1 }), Sprite({ image }), ...parts);
  const counts = [0, 2, 3].map((width) => {
    game.world.add(sprite, SpriteOutline({ width }));
    game.tick();
    return readDrawList(game.world).quads.length;
  });
  expect(counts).toEqual([0, 0, 1]);
});

test("an atlas that only a sprite's sampler uses outlasts its scene, and comes back with a snapshot", async () => {
  const atlas = { frames: { a: { frame: { x: 0, y: 0, w: 4, h: 4 } } }, meta: { image: 'glow.png' } };
  const { game, world, assets } = gameWith({ 'glow.json': atlas, 'glow.png': png(4, 4) });
  const material = defineMaterial({ name: 'glowing', samplers: { glow: followFrames() } })();
  const sprite = world.spawn(Sprite({ image, material }), Persistent());
  const enter = () => setConstants(world, sprite, { glow: assets.get('glow.json') });
  await switchScene(world, defineScene({ name: 'first', assets: { glow: 'glow.json' }, enter }));
  await switchScene(world, defineScene({ name: 'second', enter() {} }));
  game.tick();
  expect(assets.has('glow.json')).toBe(true);
  const other = gameWith({ 'glow.json': atlas, 'glow.png': png(4, 4) });
  popScene(world);
  const options = { definitions: { image, material } };
  await loadSnapshot(other.world, await saveSnapshot(world, options), options);
  expect(getConstants(other.world, sprite).glow).toBe(other.assets.get('glow.json'));
});

test.each([
  [() => SpriteOutline({ width: 9 }), 'invalid-field', 'SpriteOutline.width'],
  [() => followFrames({ rename: { _glow: 1 } }), 'invalid-argument', 'an object of strings'],
  [() => defineMaterial({ name: 'm', samplers: { map: followFrames() } })({ map: 'a' }), 'invalid-field', 'an atlas'],
  [() => defineFilter({ name: 'f', glsl: '', samplers: { map: followFrames() } }), 'invalid-argument', 'follows'],
])('bad input is refused (%#)', (call, code, message) => {
  expect(call).toThrow(gloamError(code, message));
});
