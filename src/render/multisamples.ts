import type { RenderTarget } from '../pass/target.ts';

/** The buffers that a multisampled target is drawn into. Its texture is filled from them when drawing moves on. */
export class Multisamples {
  private readonly gl: WebGL2RenderingContext;
  private readonly target: RenderTarget;
  private readonly framebuffer: WebGLFramebuffer;
  private readonly buffers: WebGLRenderbuffer[] = [];
  /** The target's own framebuffer, which this one stands in for. */
  private readonly own: WebGLFramebuffer;

  /** The target's own framebuffer must be bound. A device that offers fewer samples gives what it has, or none. */
  constructor(gl: WebGL2RenderingContext, target: RenderTarget) {
    const { width, height, options } = target;
    const color = gl[options.format[0].toUpperCase() as 'RGBA8'];
    const most = (format: number): number =>
      gl.getInternalformatParameter(gl.RENDERBUFFER, format, gl.SAMPLES)?.[0] ?? 0;
    const samples = Math.min(options.samples, most(color), most(gl.DEPTH24_STENCIL8));
    const attach = (format: number, attachment: number): void => {
      const buffer = gl.createRenderbuffer();
      this.buffers.push(buffer);
      gl.bindRenderbuffer(gl.RENDERBUFFER, buffer);
      gl.renderbufferStorageMultisample(gl.RENDERBUFFER, samples, format, width, height);
      gl.framebufferRenderbuffer(gl.FRAMEBUFFER, attachment, gl.RENDERBUFFER, buffer);
    };
    this.gl = gl;
    this.target = target;
    this.framebuffer = gl.createFramebuffer();
    this.own = gl.getParameter(gl.FRAMEBUFFER_BINDING);
    this.bind();
    attach(color, gl.COLOR_ATTACHMENT0);
    if (options.depth || options.stencil) attach(gl.DEPTH24_STENCIL8, gl.DEPTH_STENCIL_ATTACHMENT);
  }

  bind(): void {
    this.gl.bindFramebuffer(this.gl.FRAMEBUFFER, this.framebuffer);
  }

  /** Binds the target's own framebuffer, which pixi believes to have been bound all along. */
  unbind(): void {
    this.gl.bindFramebuffer(this.gl.FRAMEBUFFER, this.own);
  }

  /** Averages the samples into the texture. */
  resolve(): void {
    const { gl, own } = this;
    const { width, height } = this.target;
    gl.disable(gl.SCISSOR_TEST);
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, this.framebuffer);
    gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, own);
    gl.blitFramebuffer(0, 0, width, height, 0, 0, width, height, gl.COLOR_BUFFER_BIT, gl.NEAREST);
    this.unbind();
  }

  destroy(): void {
    this.gl.deleteFramebuffer(this.framebuffer);
    for (const buffer of this.buffers) this.gl.deleteRenderbuffer(buffer);
  }
}
