import * as flipbook from '../../components/flipbook.ts';
import { flipbooks } from '../../systems/sprites/flipbooks.ts';
import { link } from '../linking.ts';

export import Flipbook = flipbook.Flipbook;
export import FlipbookDone = flipbook.FlipbookDone;
export import FlipbookEvent = flipbook.FlipbookEvent;
export import play = flipbook.play;

export const flipbookSystems = link(flipbooks);
