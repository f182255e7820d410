// Makes everything in assets/files. Run it with `npm run assets`.
import { addDungeon } from './dungeon.ts';
import { Folder } from './folder.ts';
import { heroAseprite } from './hero-aseprite.ts';
import { heroAnimations } from './hero.ts';
import { selectLevel } from './level.ts';
import { Picture } from './picture.ts';
import { addPlayground } from './playground.ts';
import { PROPS } from './props.ts';
import { addRobot } from './robot.ts';
import { SOUNDS } from './sounds.ts';
import { addGraveyard } from './survivors/graveyard.ts';
import { board, distance, DISTANCE_HEIGHT, ground, growth, rock, wall, WALL_SIZE } from './terrain.ts';
import { TileCutter, tmx } from './tiled.ts';
import { buildings, lantern } from './village/buildings.ts';
import { grass, pond, roads } from './village/ground.ts';
import { shoreTiles, shoreTileset } from './village/shore.ts';
import { VILLAGE_SPRITES } from './village/sprites.ts';

const cave = new Folder();
cave.addAtlas('things', {
  ...heroAnimations(),
  ...PROPS,
  plank: [Picture.paint(32, 8, board(8))],
  ground: [Picture.paint(64, 64, ground)],
});
cave.addPicture('wall', Picture.paint(WALL_SIZE, WALL_SIZE, wall), ['color', 'normal']);
cave.addPicture('far', Picture.paint(WALL_SIZE, DISTANCE_HEIGHT, distance(true)), ['color']);
cave.addPicture('near', Picture.paint(WALL_SIZE, DISTANCE_HEIGHT, distance(false)), ['color']);
const cutter = new TileCutter();
['level', 'depths'].forEach((name, index) => {
  selectLevel(index);
  cave.files.set(`${name}.tmx`, tmx(cutter.cut(rock, true), cutter.cut(growth, false)));
});
const sheet = cutter.sheet();
cave.addPicture('tiles', sheet);
cave.files.set('tiles.tsx', cutter.tsx(sheet));
for (const [name, bytes] of Object.entries(SOUNDS)) cave.files.set(`${name}.wav`, bytes);
cave.files.set('music.sound', '{ "format": "gloam-sound", "sources": ["music.wav"], "stream": true }\n');
cave.files.set('hero.aseprite', heroAseprite());
cave.files.set('foes.csv', 'name,health,speed,flies\nslime,3,20,\nbat,1,62.5,yes\n');
cave.write('cave');

const village = new Folder();
village.addAtlas('things', { ...VILLAGE_SPRITES, coin: PROPS.coin });
for (const [name, picture] of Object.entries({ grass, roads, pond })) village.addPicture(name, picture, ['color']);
for (const [name, bytes] of await buildings()) village.files.set(`${name}.glb`, bytes);
village.files.set('lantern.gltf', await lantern());
village.addPicture('shore', shoreTiles(), ['color']);
village.files.set('shore.tsx', shoreTileset());
village.write('village');

const robot = new Folder();
addRobot(robot);
robot.write('robot');

const dungeon = new Folder();
addDungeon(dungeon);
dungeon.write('dungeon');

const playground = new Folder();
addPlayground(playground);
playground.write('playground');

const survivors = new Folder();
addGraveyard(survivors);
survivors.write('survivors');
