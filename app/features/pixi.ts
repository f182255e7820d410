import { foreseeContainers } from '../../components/pixi/internal/forecast.ts';
import * as pixiContainer from '../../components/pixi/pixi-container.ts';
import { drawContainers } from '../../systems/pixi/draw-containers.ts';
import { link } from '../linking.ts';

export import PixiContainer = pixiContainer.PixiContainer;

export const pixiFeature = link({
  name: 'pixi',
  systems: [drawContainers],
  saves: { definitions: { PixiContainer } },
});

foreseeContainers();
