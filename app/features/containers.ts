import * as pixiContainer from '../../components/pixi-container.ts';
import { drawContainers } from '../../systems/draw/draw-containers.ts';
import { link } from '../linking.ts';

export import PixiContainer = pixiContainer.PixiContainer;

export const containerSystems = link(drawContainers);
