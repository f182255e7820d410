import { textExtras } from '../../components/text/internal/shown-text.ts';
import * as typing from '../../components/text/typewriter.ts';
import { typewriters } from '../../systems/text/typewriters.ts';
import { link } from '../linking.ts';

export import finishTyping = typing.finishTyping;
export import isTyping = typing.isTyping;
export import LetterTyped = typing.LetterTyped;
export import Typewriter = typing.Typewriter;
export import TypewriterDone = typing.TypewriterDone;

export const typewriterFeature = link({
  name: 'typewriter',
  systems: [typewriters],
  saves: { definitions: { Typewriter } },
});

textExtras.typewriter = { has: (world, target) => world.has(target, Typewriter), reveal: typing.revealTyped };
