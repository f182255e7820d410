import type { Folder } from './folder.ts';
import { Picture, rgb } from './picture.ts';

const PARTS = {
  body: [0, 20, 24, 0xc8ccd8],
  arm: [20, 18, 6, 0xe8a828],
  'head-blue': [38, 16, 14, 0x3f9cff],
  'head-red': [54, 16, 14, 0xf04838],
};

/** A small skeleton in Spine's JSON format: a robot with two skins, which waves and hops. */
export function addRobot(folder: Folder): void {
  const sheet = new Picture(70, 24);
  const regions = Object.entries(PARTS).map(([name, [left, width, height, color]]) => {
    const paint = (x: number, y: number): number => {
      const isEye = name.startsWith('head') && y >= 4 && y < 7 && [4, 5, 10, 11].includes(x);
      return isEye || Math.min(x, y, width - 1 - x, height - 1 - y) === 0 ? 0x202438 : color;
    };
    sheet.stamp(
      Picture.paint(width, height, (x, y) => ({ color: rgb(paint(x, y)) })),
      left,
      0,
    );
    return `${name}\n\tbounds: ${left}, 0, ${width}, ${height}\n`;
  });
  folder.addPicture('robot', sheet, ['color']);
  folder.files.set('robot.atlas', `robot.png\n\tsize: 70, 24\n\tfilter: Nearest, Nearest\n${regions.join('')}`);
  const head = (path: string): object => ({ head: { head: { path, y: 7, width: 16, height: 14 } } });
  const skeleton = {
    skeleton: { spine: '4.2.00' },
    bones: [{ name: 'root' }, { name: 'head', parent: 'root', y: 24 }, { name: 'arm', parent: 'root', x: 10, y: 19 }],
    slots: [
      { name: 'arm', bone: 'arm', attachment: 'arm' },
      { name: 'body', bone: 'root', attachment: 'body' },
      { name: 'head', bone: 'head', attachment: 'head' },
    ],
    skins: [
      {
        name: 'default',
        attachments: {
          body: { body: { y: 12, width: 20, height: 24 } },
          arm: { arm: { x: 9, width: 18, height: 6 } },
          ...head('head-blue'),
        },
      },
      { name: 'red', attachments: head('head-red') },
    ],
    events: { landed: { int: 7 } },
    animations: {
      wave: { bones: { arm: { rotate: [{ value: 0 }, { time: 0.5, value: 90 }, { time: 1, value: 0 }] } } },
      hop: {
        bones: { root: { translate: [{}, { time: 0.25, y: 16 }, { time: 0.5 }] } },
        events: [{ time: 0.5, name: 'landed' }],
      },
    },
  };
  folder.files.set('robot.json', `${JSON.stringify(skeleton)}\n`);
}
