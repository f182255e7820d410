import { foreseeSprites } from '../../components/sprite/internal/forecast.ts';
import { Sprite } from '../../components/sprite/sprite.ts';
import { drawSprites } from '../../systems/sprite/draw-sprites.ts';
import { link } from '../linking.ts';

export const spriteFeature = link({ name: 'sprite', systems: [drawSprites], saves: { definitions: { Sprite } } });

foreseeSprites();
