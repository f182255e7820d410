import * as flipbook from '../../components/flipbook/flipbook.ts';
import { flipbooks, tickFlipbooks } from '../../systems/flipbook/flipbooks.ts';
import { link } from '../linking.ts';

export import Flipbook = flipbook.Flipbook;
export import FlipbookDone = flipbook.FlipbookDone;
export import FlipbookEvent = flipbook.FlipbookEvent;
export import play = flipbook.play;

export const flipbookFeature = link({
  name: 'flipbook',
  systems: [flipbooks, tickFlipbooks],
  saves: { definitions: { Flipbook } },
});
