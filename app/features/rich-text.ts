import { textExtras } from '../../components/text/internal/shown-text.ts';
import * as rich from '../../components/text/rich-text.ts';
import { textEffects } from '../../systems/text/text-effects.ts';
import { link } from '../linking.ts';

export import RichText = rich.RichText;

export const richTextFeature = link({
  name: 'rich-text',
  systems: [textEffects],
  saves: { definitions: { RichText } },
});

textExtras.richLook = rich.richLookOf;
