import { expectNewShaders, forecastOf, ShaderPlan } from '../components/material/shader-forecast.ts';
import type { World } from '../src/ecs/world.ts';
import type { Stage } from '../src/render/stage.ts';

const POLL_MILLISECONDS = 4;

/** Has the stage start on the world's shaders, if the world or the GL context is new, or the game has asked. */
export function startShaders(world: World, stage: Stage): void {
  const plan = world.resource(ShaderPlan);
  if (stage.isFresh) expectNewShaders(world);
  if (!plan.isDue) return;
  plan.isDue = false;
  stage.prepare(forecastOf(world), plan.makesDo);
}

/** Whether a running game should skip a frame, which keeps the page alive while the driver compiles. */
export function isLoadingShaders(world: World, stage: Stage): boolean {
  const plan = world.resource(ShaderPlan);
  startShaders(world, stage);
  return (plan.isLoading &&= !stage.isReady());
}

export async function loadShaders(world: World, stage: Stage, signal: AbortSignal): Promise<void> {
  while (!signal.aborted && isLoadingShaders(world, stage))
    await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
}
