import type { Contender, Setup } from './contender.ts';

type Module = Promise<Record<string, unknown>>;

const scenes: Record<string, (engine: string) => Module> = {
  horde: (engine) => (engine === 'gloam' ? import('./horde/gloam.ts') : import('./horde/phaser.ts')),
  lights: () => import('./lights.ts'),
  particles: () => import('./particles.ts'),
  'pixel-art': () => import('./pixel-art.ts'),
  tilemap: () => import('./tilemap.ts'),
};

function spriteEngine(engine: string): Module {
  if (engine.startsWith('gloam')) return import('./sprites/gloam.ts');
  if (engine === 'phaserLayer') return import('./sprites/phaser-layer.ts');
  if (engine.startsWith('phaser')) return import('./sprites/phaser.ts');
  return engine.startsWith('pixi') ? import('./sprites/pixi.ts') : import('./sprites/immediate.ts');
}

let contender: Contender;
let isRehearsal = false;
const traffic = { draws: 0, bytes: 0 };
const watched = new WeakSet<object>();

/** Counts draw calls and uploads at the GL context, in the same way for every engine. */
function watchTraffic(prototype: Record<string, (...args: unknown[]) => unknown>): void {
  watched.add(prototype);
  const watch = (name: string, note: (args: unknown[]) => void): void => {
    const original = prototype[name];
    if (!original) return;
    prototype[name] = function (...args) {
      note(args);
      if (isRehearsal && name.startsWith('draw')) return undefined;
      return original.apply(this, args);
    };
  };
  for (const name of ['drawElements', 'drawArrays', 'drawElementsInstanced', 'drawArraysInstanced'])
    for (const suffix of ['', 'ANGLE']) watch(name + suffix, () => traffic.draws++);
  // WebGL 1 draws instances through an extension.
  const { getExtension } = prototype;
  if (getExtension) {
    prototype.getExtension = function (name) {
      const extension = getExtension.call(this, name);
      if (extension && name === 'ANGLE_instanced_arrays' && !watched.has(extension)) watchTraffic(Object(extension));
      return extension;
    };
  }
  for (const name of ['bufferData', 'bufferSubData', 'texImage2D', 'texSubImage2D']) {
    watch(name, (args) => {
      const data = args.find((arg) => ArrayBuffer.isView(arg) || arg instanceof ArrayBuffer) as Uint8Array | undefined;
      const length = name === 'bufferSubData' && args[4] ? Number(args[4]) * (data?.BYTES_PER_ELEMENT ?? 1) : undefined;
      traffic.bytes += length ?? data?.byteLength ?? 0;
    });
  }
}

/** Waits for the GPU by reading one pixel. */
function drain(): void {
  const gl = (contender.canvas.getContext('webgl2') ?? contender.canvas.getContext('webgl')) as WebGLRenderingContext;
  gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
}

function heapSize(): number {
  for (let i = 0; i < 3; i++) Object(window).gc();
  return Object(performance).memory.usedJSHeapSize;
}

const bench = {
  /** Building includes the first frame, since an engine may leave work for it. A bystander's rasterises nothing. */
  async build(scene: string, engine: string, isBystander: boolean): Promise<{ buildMs: number; heapMB: number }> {
    watchTraffic(Object(WebGLRenderingContext.prototype));
    watchTraffic(Object(WebGL2RenderingContext.prototype));
    const build = await ((await (scenes[scene]?.(engine) ?? spriteEngine(engine)))[engine] as Setup)(scene);
    // The input stays alive, so that the growth of the heap is all the engine's.
    Object.assign(window, { build });
    const heapBefore = heapSize();
    const start = performance.now();
    contender = await build();
    isRehearsal = isBystander;
    contender.frame();
    const buildMs = performance.now() - start;
    drain();
    return { buildMs, heapMB: (heapSize() - heapBefore) / 1e6 };
  },

  async measure(
    milliseconds: number,
    withEdits: boolean,
    rasterises: boolean,
  ): Promise<{ mainMs: number; frameMs: number; draws: number; bytes: number }[]> {
    const samples = [];
    isRehearsal = !rasterises;
    for (const end = performance.now() + milliseconds; samples.length === 0 || performance.now() < end;) {
      await new Promise((resolve) => setTimeout(resolve));
      traffic.draws = traffic.bytes = 0;
      const start = performance.now();
      if (withEdits) contender.edit?.();
      contender.frame();
      const mainMs = performance.now() - start;
      drain();
      samples.push({ mainMs, frameMs: performance.now() - start, ...traffic });
    }
    return samples;
  },

  /** Plays some frames of a scene that changes as it goes. The times are means, so that occasional work counts too. */
  async play(frames: number): Promise<Record<string, number>> {
    const samples = [];
    while (samples.length < frames) samples.push(...(await bench.measure(0, false, true)));
    const times = samples.map(({ mainMs }) => mainMs);
    return {
      ...samples[0],
      mainMs: times.reduce((sum, time) => sum + time) / frames,
      frameMs: samples.reduce((sum, { frameMs }) => sum + frameMs, 0) / frames,
      slowestMs: Math.max(...times),
      ...contender.judge?.(),
    };
  },

  /** Software GL is too slow to bring an engine's code to its steady speed, so most of a warm-up rasterises nothing. */
  async warmUp(milliseconds: number): Promise<void> {
    isRehearsal = true;
    for (const end = performance.now() + milliseconds; performance.now() < end;) {
      await new Promise((resolve) => setTimeout(resolve));
      for (let i = 0; i < 4; i++) contender.frame();
      drain();
    }
    isRehearsal = false;
  },

  /** The bytes that a frame allocates, as a mean over a run in which nothing is collected. */
  garbage(): number {
    isRehearsal = true;
    const before = heapSize();
    for (let i = 0; i < 20; i++) contender.frame();
    const after = Object(performance).memory.usedJSHeapSize;
    isRehearsal = false;
    return after > before ? (after - before) / 20 : NaN;
  },

  /** The fourth frame, and how long it took with the wait for GL. */
  picture(): { url: string; frameMs: number } {
    isRehearsal = true;
    for (let i = 0; i < 2; i++) contender.frame();
    drain();
    isRehearsal = false;
    const start = performance.now();
    contender.frame();
    drain();
    return { frameMs: performance.now() - start, url: contender.canvas.toDataURL() };
  },
};

export type BenchPage = typeof bench;
Object.assign(window, { bench });
