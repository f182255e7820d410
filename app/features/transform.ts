import { GameObject } from '../../components/transform/game-object.ts';
import { motion } from '../../components/transform/internal/saving.ts';
import { SmoothTilt, Static, Transform } from '../../components/transform/transform.ts';
import { tickEnd } from '../../systems/transform/tick-end.ts';
import { tickStart } from '../../systems/transform/tick-start.ts';
import { worldTransforms } from '../../systems/transform/world-transforms.ts';
import { link } from '../linking.ts';

export const transformFeature = link({
  name: 'transform',
  systems: [tickStart, tickEnd, worldTransforms],
  saves: { definitions: { GameObject, SmoothTilt, Static, Transform }, sections: { motion } },
});
