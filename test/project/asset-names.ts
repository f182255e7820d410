// Compiled with the types that `gloam assets` writes, and never run. Each marked line must be a type error.
import { createGame, MapAsset, withTextures, type Atlas, type AssetOf, type Frame } from 'gloam';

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
