import { defineComponent } from '../src/ecs/component.ts';
import { Camera } from './camera.ts';

/** Keeps what a camera shows inside a rectangle of the world. A view that is larger than it is centred on it. */
export const CameraBounds = defineComponent(
  'CameraBounds',
  {
    /** The least x shown. A side that is not given has no limit. */
    left: -Number.MAX_SAFE_INTEGER,
    /** The least y shown. */
    bottom: -Number.MAX_SAFE_INTEGER,
    /** The greatest x shown. */
    right: Number.MAX_SAFE_INTEGER,
    /** The greatest y shown. */
    top: Number.MAX_SAFE_INTEGER,
  },
  { requires: [Camera] },
);
