export { screenToWorld } from './camera-points.ts';
