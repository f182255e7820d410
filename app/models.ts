export { ModelLight } from '../components/model/model-light.ts';
export { ClipDone, Model, ModelAnimation, playClip, setMorph } from '../components/model/model.ts';
export { createMesh, ModelAsset, type Clip, type MeshOptions, type NodeLight } from '../src/model/model-asset.ts';
export type { MorphTarget, TriangleData } from '../src/model/triangles.ts';
export { spawnModelLights } from './features/model-light.ts';
export { modelPlugin } from './features/model.ts';
