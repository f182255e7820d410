// These engines draw straight from a list here, which is far faster in each than an actor or object for every sprite.
import { canvasOf, DT, HEIGHT, WIDTH, type Contender, type Setup } from '../contender.ts';
import { actors, CASTS, frameOf, FRAMES, isInView, moveAll, panOf, PITCH, regionOf, SHEET, SIDE } from './cast.ts';
import type { Actor } from './cast.ts';

type Draw = (actor: Actor, picture: number, pan: number) => void;

function play(scene: string, canvas: HTMLCanvasElement, step: () => void, draw: Draw): Contender & { drawAll(): void } {
  const cast = CASTS[scene];
  const states = Array.from({ length: cast.count }, actors(cast));
  let frame = 0;
  return {
    canvas,
    drawAll() {
      const pan = panOf(cast, frame++);
      for (const state of states)
        if (!cast.isWorld || isInView(state, pan)) draw(state, cast.isAnimated ? frameOf(state, frame) : 0, pan);
    },
    frame() {
      if (cast.isSorted) states.sort((a, b) => a.y - b.y);
      step();
      if (!cast.isWorld) moveAll(states, states);
    },
  };
}

const sheetUrl = (): string => canvasOf(PITCH * FRAMES, PITCH, SHEET).toDataURL();

export const excalibur: Setup = async (scene) => {
  const ex = await import('excalibur');
  const antialiasing = { multiSampleAntialiasing: false, pixelArtSampler: false, filtering: ex.ImageFiltering.Blended };
  const engine = new ex.Engine({
    ...{ width: WIDTH, height: HEIGHT, backgroundColor: ex.Color.Black, antialiasing, uvPadding: 0 },
    ...{ suppressPlayButton: true, suppressConsoleBootMessage: true, physics: false, useDrawSorting: false },
  });
  const clock = engine.debug.useTestClock();
  const source = new ex.ImageSource(sheetUrl());
  const image = await source.load();
  await engine.start();
  return () => {
    const context = engine.graphicsContext;
    const contender = play(
      scene,
      engine.canvas,
      () => clock.step(DT * 1000),
      ({ x, y, rotation, scale }, picture, pan) => {
        const side = SIDE * scale;
        context.save();
        context.translate(x - pan, y - pan);
        context.rotate(rotation);
        context.drawImage(image, picture * PITCH + 1, 1, SIDE, SIDE, -side / 2, -side / 2, side, side);
        context.restore();
      },
    );
    engine.onPostDraw = contender.drawAll;
    return contender;
  };
};

export const littlejs: Setup = async (scene) => {
  const little: typeof import('littlejsengine') =
    // @ts-expect-error The release build, which has no assertions, has no types either.
    await import('../../node_modules/littlejsengine/dist/littlejs.esm.min.js');
  const { vec2 } = little;
  const nothing = (): void => undefined;
  let drawAll = nothing;
  little.setEngineManualStep(true);
  little.setCanvasFixedSize(vec2(WIDTH, HEIGHT));
  little.setCanvasClearColor(little.BLACK);
  little.setTilesPixelated(false);
  little.setSoundEnable(false);
  little.glSetAntialias(false);
  await little.engineInit(nothing, nothing, nothing, () => drawAll(), nothing, [sheetUrl()]);
  little.setCameraScale(1);
  little.setCameraPos(vec2(WIDTH / 2, -HEIGHT / 2));
  return () => {
    const tiles = Array.from(
      { length: FRAMES },
      (_, i) => new little.TileInfo(vec2(regionOf(i).x, 1), vec2(SIDE), little.textureInfos[0], 0, 0),
    );
    const [place, size] = [vec2(), vec2()];
    const contender = play(
      scene,
      little.glCanvas,
      () => little.engineStep(),
      ({ x, y, rotation, scale }, picture, pan) =>
        little.drawTile(
          place.set(x - pan, pan - y),
          size.set(SIDE * scale, SIDE * scale),
          tiles[picture],
          little.WHITE,
          rotation,
        ),
    );
    drawAll = contender.drawAll;
    return contender;
  };
};

export const melonjs: Setup = async (scene) => {
  const me = await import('melonjs');
  const app = new me.Application(WIDTH, HEIGHT, {
    ...{ renderer: me.video.WEBGL, failIfMajorPerformanceCaveat: false, consoleHeader: false },
    ...{ physic: 'none', subPixel: true, textureFilter: 'linear' },
  });
  await app.init();
  me.state.stop();
  const renderer = app.renderer as InstanceType<typeof me.WebGLRenderer>;
  renderer.setProjection(new me.Matrix3d().ortho(0, WIDTH, HEIGHT, 0, -1000, 1000));
  return () => {
    const image = canvasOf(PITCH * FRAMES, PITCH, SHEET);
    const step = (): void => {
      renderer.clear();
      contender.drawAll();
      renderer.flush();
    };
    const contender = play(scene, renderer.getCanvas(), step, ({ x, y, rotation, scale }, picture, pan) => {
      const side = SIDE * scale;
      renderer.resetTransform();
      renderer.translate(x - pan, y - pan);
      if (rotation !== 0) renderer.rotate(rotation);
      renderer.drawImage(image, picture * PITCH + 1, 1, SIDE, SIDE, -side / 2, -side / 2, side, side);
    });
    return contender;
  };
};
