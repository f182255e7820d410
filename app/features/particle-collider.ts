import { linkedObstacles } from '../../components/particle/internal/linked-obstacles.ts';
import * as collider from '../../components/particle/particle-collider.ts';
import { link } from '../linking.ts';
import { particleFeature } from './particle.ts';
import { physicsFeature } from './physics.ts';

export import ParticleCollider = collider.ParticleCollider;

[particleFeature, physicsFeature].forEach(link);
linkedObstacles.of = collider.obstaclesOf;

export const particleColliderFeature = link({
  name: 'particle-collider',
  saves: { definitions: { ParticleCollider } },
});
