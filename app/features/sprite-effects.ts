import { foresee } from '../../components/material/shader-forecast.ts';
import * as effects from '../../components/sprite/sprite-effects.ts';
import { linkedGlsl } from '../../src/material/linked-glsl.ts';
import { effectsGlsl } from '../../src/sprite/effects-glsl.ts';
import { link } from '../linking.ts';

export import SpriteFlash = effects.SpriteFlash;
export import SpriteOutline = effects.SpriteOutline;

export const spriteEffectsFeature = link({
  name: 'sprite-effects',
  saves: { definitions: { SpriteFlash, SpriteOutline } },
});

linkedGlsl.effects = effectsGlsl;
foresee(SpriteFlash, (forecast) => void (forecast.hasEffects = true));
foresee(SpriteOutline, (forecast) => void (forecast.hasEffects = true));
