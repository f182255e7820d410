import { foresee } from '../../components/material/shader-forecast.ts';
import { addPatches } from '../../components/shape/internal/forecast.ts';
import { spriteLikes } from '../../components/sprite/internal/sprite-likes.ts';
import { ropeLike } from '../../components/trail/internal/rope-packer.ts';
import * as rope from '../../components/trail/rope.ts';
import * as trail from '../../components/trail/trail.ts';
import { linkedGlsl } from '../../src/material/linked-glsl.ts';
import { patchGlsl } from '../../src/shape/patch-glsl.ts';
import { drawRibbons } from '../../systems/trail/draw-ribbons.ts';
import { trails } from '../../systems/trail/trails.ts';
import { link } from '../linking.ts';

export import Rope = rope.Rope;
export import Trail = trail.Trail;

export const trailFeature = link({
  name: 'trail',
  systems: [trails, drawRibbons],
  saves: { definitions: { Rope, Trail, TrailTracks: trail.TrailTracks } },
});

linkedGlsl.patches = patchGlsl;
spriteLikes.push(ropeLike);
foresee(Rope, addPatches);
foresee(Trail, addPatches);
