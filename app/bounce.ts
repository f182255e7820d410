export { BounceLight } from '../components/bounce/bounce-light.ts';
export { bouncePlugin } from './features/bounce.ts';
