export { ClipDone, Model, ModelAnimation, playClip } from '../components/model/model.ts';
export { createMesh, ModelAsset, type Clip, type MeshOptions } from '../src/model/model-asset.ts';
export type { TriangleData } from '../src/model/triangles.ts';
export { modelPlugin } from './features/model.ts';
