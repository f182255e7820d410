// A page whose game runs in real time, and whose output is measured.
import { readFileSync } from 'node:fs';
import { serveFiles } from '../support/files.ts';

const RATE = 16_000;

/** A WAV file of a sine wave of amplitude 0.5, whose frequency depends on the time. */
function tone(seconds, hertzAt) {
  const file = Buffer.alloc(44 + seconds * RATE * 2);
  readFileSync('assets/files/cave/click.wav').copy(file, 0, 0, 44);
  file.writeUInt32LE(file.length - 8, 4);
  file.writeUInt32LE(file.length - 44, 40);
  for (let i = 0; i < seconds * RATE; i++)
    file.writeInt16LE(Math.round(16_384 * Math.sin((2 * Math.PI * hertzAt(i / RATE) * i) / RATE)), 44 + 2 * i);
  return file;
}

export const list = (sources, more) => ({ format: 'gloam-sound', sources, ...more });

/** The ladder climbs by 100 Hz each second, so what is heard tells how far into it the device is. */
const FILES = {
  'ladder.wav': tone(30, (time) => 400 + 100 * Math.floor(time)),
  'ladder.sound': list(['ladder.wav'], { stream: true }),
  'high.wav': tone(1, () => 4000),
  'high.sound': list(['high.wav'], { stream: true }),
};

function installEars() {
  const Context = window.AudioContext;
  let sides = [];
  window.AudioContext = class extends Context {
    constructor() {
      super();
      const tap = new GainNode(this, { channelCount: 2, channelCountMode: 'explicit' });
      const splitter = tap.connect(new ChannelSplitterNode(this));
      sides = [0, 1].map((side) => splitter.connect(new AnalyserNode(this, { smoothingTimeConstant: 0 }), side));
      tap.connect(this.destination);
      Object.defineProperty(this, 'destination', { value: tap });
      window.context = this;
    }
  };

  /** The amplitude on each side, and the strongest frequency to the nearest 100 Hz. */
  window.listen = () => {
    if (window.context?.state !== 'running') return { left: 0, right: 0, hertz: 0 };
    const [left, right] = sides.map((side) => {
      const samples = new Float32Array(side.fftSize);
      side.getFloatTimeDomainData(samples);
      return Math.sqrt((2 * samples.reduce((sum, sample) => sum + sample * sample, 0)) / samples.length);
    });
    const levels = new Float32Array(1024);
    sides[left > right ? 0 : 1].getFloatFrequencyData(levels);
    const hertz = (levels.indexOf(Math.max(...levels)) * window.context.sampleRate) / 2048;
    return { left, right, hertz: left + right > 0.001 ? Math.round(hertz / 100) * 100 : 0 };
  };
  window.wait = (seconds) => new Promise((resolve) => setTimeout(resolve, seconds * 1000));

  /** Waits until some values are heard five times in a row, each to within 5% or given by a function. */
  window.hears = async (what, expected, seconds = 6) => {
    const isRight = (heard) =>
      Object.entries(expected).every(([key, value]) =>
        typeof value === 'function'
          ? value(heard[key])
          : Math.abs(heard[key] - value) <= (key === 'hertz' ? 0 : 0.05 * value + 0.0005),
      );
    const deadline = performance.now() + seconds * 1000;
    for (let inARow = 0; inARow < 5; inARow = isRight(listen()) ? inARow + 1 : 0) {
      if (inARow === 0 && performance.now() > deadline) return `${what}: heard ${JSON.stringify(listen())}`;
      await wait(0.02);
    }
    return true;
  };

  window.start = async () => {
    const warnings = [];
    const setup = (world) =>
      void world.on(G.Warning, ({ message }) => /camera/.test(message) || warnings.push(message));
    const plugins = [G.definePlugin({ name: 'warnings', setup })];
    const { game, world, view } = await G.open({ width: 16, height: 16, assets: 'mem', plugins });
    let last = performance.now();
    const stalls = { count: 0 };
    const timer = setInterval(() => {
      const seconds = (performance.now() - last) / 1000;
      last += seconds * 1000;
      if (seconds > 0.25) stalls.count++;
      view.frame(seconds);
    }, 25);
    /** What is heard of the ladder when the device is where the game is. */
    const inStep = (source) => ({
      hertz(hertz) {
        const { time, pitch } = world.get(source, G.SoundSource);
        return hertz === (400 + 100 * Math.floor(time)) * pitch;
      },
    });
    const stopFrames = () => clearInterval(timer);
    Object.assign(window, { game, world, view, warnings, inStep, stalls, stopFrames });
  };
}

/** Gives a function that opens such a page. It is clicked once its game runs, unless `click` is false. */
export function useListening(openPage) {
  return async ({ files, click = true, ...options } = {}) => {
    const page = await openPage(undefined, { scriptsAreGestures: false, ...options }, async (page) => {
      await serveFiles({ ...FILES, ...files })(page);
      await page.addInitScript(installEars);
    });
    await page.waitForFunction(() => window.G);
    await page.evaluate(() => start());
    if (click) await page.mouse.click(200, 200);
    return page;
  };
}

/** Checks that a page heard all that it listened for. */
export function expectAllHeard(results) {
  expect(results.length).toBeGreaterThan(0);
  expect(results.filter((result) => result !== true)).toEqual([]);
}
