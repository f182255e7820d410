import { foresee } from '../../components/material/shader-forecast.ts';
import * as figure from '../../components/shape/figure.ts';
import { figureLike } from '../../components/shape/internal/figure-packer.ts';
import { addPatches } from '../../components/shape/internal/forecast.ts';
import { spriteLikes } from '../../components/sprite/internal/sprite-likes.ts';
import { linkedGlsl } from '../../src/material/linked-glsl.ts';
import { patchGlsl } from '../../src/shape/patch-glsl.ts';
import { drawFigures } from '../../systems/shape/draw-figures.ts';
import { link } from '../linking.ts';

export import Figure = figure.Figure;

export const shapeFeature = link({ name: 'shape', systems: [drawFigures], saves: { definitions: { Figure } } });

linkedGlsl.patches = patchGlsl;
spriteLikes.push(figureLike);
foresee(Figure, addPatches);
