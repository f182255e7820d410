import { mount, type MountedGame } from 'gloam/browser';
import { EXAMPLES, Player, type Counts } from './player.ts';

const glObjects = new Set<unknown>();
const gl = Object(WebGL2RenderingContext.prototype);
for (const kind of ['Buffer', 'Framebuffer', 'Program', 'Renderbuffer', 'Sampler', 'Texture', 'VertexArray']) {
  const [create, free] = [gl[`create${kind}`], gl[`delete${kind}`]];
  gl[`create${kind}`] = function () {
    const made = create.call(this);
    glObjects.add(made);
    return made;
  };
  gl[`delete${kind}`] = function (object: unknown) {
    glObjects.delete(object);
    free.call(this, object);
  };
}

const parent = document.createElement('div');
let player: Player;
let view: MountedGame;

const context = (): WebGL2RenderingContext => view.canvas.getContext('webgl2') as WebGL2RenderingContext;
const once = (type: string): Promise<unknown> =>
  new Promise((resolve) => view.canvas.addEventListener(type, resolve, { once: true }));

const soak = {
  async start(example: string): Promise<void> {
    parent.style.cssText = 'width: 160px; height: 90px';
    player = new Player(await EXAMPLES[example](''));
    view = await mount(player.game, document.body.appendChild(parent), { run: false });
  },

  async play(frames: number): Promise<Counts> {
    parent.style.cssText = `width: ${player.random.integer(60, 200)}px; height: ${player.random.integer(40, 120)}px`;
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    for (let i = 0; i < frames; i++) {
      await player.step(view.frame);
      const error = context().getError();
      if (error !== 0) throw new Error(`GL error ${error}`);
    }
    Object(window).gc();
    return { ...player.count(), glObjects: glObjects.size, heapMB: Object(performance).memory.usedJSHeapSize / 1e6 };
  },

  async loseContext(): Promise<void> {
    const loser = context().getExtension('WEBGL_lose_context');
    loser?.loseContext();
    await once('webglcontextlost');
    await player.step(view.frame);
    glObjects.clear();
    await new Promise((resolve) => setTimeout(resolve));
    loser?.restoreContext();
    await once('webglcontextrestored');
  },
};

export type SoakPage = typeof soak;
Object.assign(window, { soak });
