import { Pointers } from '../../components/pointer/internal/pointers.ts';
import * as target from '../../components/pointer/pointer-target.ts';
import { pointerEvents } from '../../systems/pointer/pointer-events.ts';
import { link } from '../linking.ts';

export import PointerClicked = target.PointerClicked;
export import PointerDragged = target.PointerDragged;
export import PointerEntered = target.PointerEntered;
export import PointerExited = target.PointerExited;
export import PointerPressed = target.PointerPressed;
export import PointerReleased = target.PointerReleased;
export import PointerTarget = target.PointerTarget;

export const pointerFeature = link({
  name: 'pointer',
  systems: [pointerEvents],
  // Making the state has it hear the input.
  setup: (world) => void world.resource(Pointers),
  saves: { definitions: { PointerTarget } },
});
