import { textExtras } from '../../components/text/internal/shown-text.ts';
import * as translation from '../../components/text/translation.ts';
import { link } from '../linking.ts';

export import addStrings = translation.addStrings;
export import getLanguage = translation.getLanguage;
export import LanguageChanged = translation.LanguageChanged;
export import setLanguage = translation.setLanguage;
export import translate = translation.translate;
export import Translated = translation.Translated;

export const translationFeature = link({ name: 'translation', saves: { definitions: { Translated } } });

textExtras.translation = translation.translationOf;
