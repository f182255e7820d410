import { box, Camera, CollisionObject, Environment, Light, Sprite, Sun, Tilemap, Transform, withTextures } from 'gloam';
import type { Atlas, ColorInput, Entity, Game, GameOptions, Part } from 'gloam';
import type { Story } from 'gloam/storybook';

export const SMALL = {
  width: 240,
  height: 135,
  filtering: 'nearest',
  gravity: [0, -900],
} as const satisfies GameOptions;

export function loadArt(game: Game): Promise<Atlas> {
  return game.assets.load('cave/things.json');
}

/** A stone wall behind the origin, and mossy ground whose top is at y = -48. */
export async function buildRoom(game: Game, ambient: ColorInput | Part = '#ccd'): Promise<Atlas> {
  const { world } = game;
  const art = await loadArt(game);
  const { wall, normal } = await game.assets.loadAll({ wall: 'cave/wall.png', normal: 'cave/wall-normal.png' });
  world.spawn(
    typeof ambient === 'object' && 'component' in ambient ? ambient : Environment({ ambient, clearColor: '#14243c' }),
  );
  const image = withTextures(wall, { normal });
  world.spawn(
    Transform({ z: -10 }),
    Sprite({ image, fill: 'repeat', width: 1536, height: 1536, scrollX: -70, scrollY: -70 }),
  );
  world.spawn(
    Transform({ y: -80, z: -5 }),
    Sprite({ image: art.frame('ground'), fill: 'repeat', width: 1536 }),
    CollisionObject({ shape: box(1536, 64) }),
  );
  return art;
}

/** The platformer's level, with a light at the origin that shows its first chamber. */
export async function buildCave(game: Game, ...parts: Part[]): Promise<Entity> {
  const { world } = game;
  world.spawn(Environment({ ambient: '#99a' }));
  world.spawn(Light({ color: '#fa6', radius: 160, power: 1.5 }));
  return world.spawn(
    Transform({ x: -200, y: 130 }),
    Tilemap({ map: await game.assets.load('cave/level.tmx') }),
    ...parts,
  );
}

export function crate(art: Atlas, x: number, y: number): Part[] {
  return [
    Transform({ x, y }),
    Sprite({ image: art.frame('crate') }),
    CollisionObject({ type: 'dynamic', shape: box(16, 16) }),
  ];
}

/** Puts a story in a frame whose corner can be dragged. */
export function resizable(story: Story, size = {}): Story {
  return {
    ...story,
    render(args) {
      const frame = story.render(args);
      Object.assign(frame.style, { resize: 'both', overflow: 'hidden', ...size });
      return frame;
    },
  };
}

/** Sunlit grass under a tilted camera. */
export async function buildMeadow({ world, assets }: Game): Promise<void> {
  const image = await assets.load('village/grass.png');
  world.spawn(
    Environment({ ambient: '#778', clearColor: '#9bd' }),
    Sun({ direction: [0.6, 0.5, -0.8], color: '#dcb' }),
  );
  world.spawn(Sprite({ image, fill: 'repeat', width: 3000, height: 3000, depth: 'cutout', castShadow: false }));
  world.spawn(Camera({ projection: 'perspective', distance: 400, zoom: 0.7 }), Transform({ z: 50, rotationX: 1.15 }));
}
