// Compiled with the types that `gloam assets` writes, and never run. Each marked line must be a type error.
import {
  createGame,
  field,
  MapAsset,
  withTextures,
  type AsepriteSprite,
  type Atlas,
  type AssetOf,
  type Frame,
} from 'gloam';

declare module 'gloam' {
  interface AssetExtensions {
    txt: { readonly chapters: number };
  }
}

export async function use(number: number, name: string) {
  const { assets } = createGame();
  const hero = await assets.load('hero.json');
  const { town, level, tiles } = await assets.loadAll({ town: 'town.json', level: 'level1.tmx', tiles: 'tiles.png' });
  const maps: MapAsset[] = [town, level, await assets.load(`level${number}.tmx`), await assets.load(name, MapAsset)];
  const frames: Frame[] = [
    tiles,
    hero.frame('run_1'),
    hero.frame("it's"),
    hero.frame(`run_${number}`),
    hero.frame(name),
  ];
  const atlases: Atlas[] = [hero, withTextures(hero, {}), await assets.load('https://example.com/other.json')];
  const same: AssetOf<'hero.json'> = assets.get('hero.json');
  same.animation('run', { fps: 8 });

  // @ts-expect-error There is no such file.
  await assets.load('hreo.json');
  // @ts-expect-error Nor with a class.
  await assets.load('twon.json', MapAsset);
  // @ts-expect-error Nor among several.
  await assets.loadAll({ hero: 'hero.json', level: 'level2.tmx' });
  // @ts-expect-error A packed image is not a file.
  assets.get('hero.atlas/run_1.png');
  // @ts-expect-error There is no such frame.
  hero.frame('run_3');
  // @ts-expect-error One of the two is misspelt.
  hero.frame(number > 0 ? 'run_1' : 'rnu_2');
  // @ts-expect-error There is no such animation.
  hero.animation('walk');
  // @ts-expect-error This JSON file is a map.
  town.frame('run_1');
  return [maps, frames, atlases];
}

export async function useData() {
  const { assets } = createGame();
  const paths = { hero: 'hero.aseprite', foes: 'foes.csv', quests: 'quests.json', story: 'story.txt' } as const;
  const { hero, foes, quests, story } = await assets.loadAll(paths);
  const sprite: AsepriteSprite = hero;
  const [foe] = foes.as([{ name: '', hp: field.number(1), size: field.enum(['small', 'big']) }]);
  const texts: string[] = [foes.value[0].hp, quests.value[0].goal, foe.name, hero.animation('run').name];
  const numbers: number[] = [quests.value[0].gold ?? 0, foe.hp, story.chapters];

  // @ts-expect-error There is no such tag.
  hero.animation('rnu');
  // @ts-expect-error There is no such column.
  texts.push(foes.value[0].hpp);
  // @ts-expect-error Not every quest has gold.
  numbers.push(quests.value[0].gold);
  // @ts-expect-error No foe has that size.
  return [sprite, foe.size === 'huge'];
}
