export { playSpine, Spine, SpineDone, SpineEvent, stopSpine } from '../components/spine/spine.ts';
export { SpineSkeleton, type SpinePlayOptions } from '../src/spine/skeleton.ts';
export { spinePlugin } from './features/spine.ts';
