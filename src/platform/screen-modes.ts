import type { DeviceInput } from '../input/device-input.ts';
import type { Guard } from './guard.ts';

type Mode = 'pointer-lock' | 'fullscreen';

/** Fullscreen and pointer lock, which a browser grants only just after a click or a key. */
export class ScreenModes {
  private readonly canvas: HTMLCanvasElement;
  private readonly page: Document;
  private readonly send: (input: DeviceInput) => void;
  private readonly guard: Guard;
  private readonly signal: AbortSignal;
  /** The canvas's parent, so that what the page lays over the game goes with it. */
  private readonly frame: Element;
  private readonly wanted = new Set<Mode>();
  /** Those of the wanted that the browser is not being asked for just now. */
  private readonly waiting = new Set<Mode>();

  constructor(canvas: HTMLCanvasElement, send: (input: DeviceInput) => void, guard: Guard, signal: AbortSignal) {
    this.canvas = canvas;
    this.page = canvas.ownerDocument;
    this.send = send;
    this.guard = guard;
    this.signal = signal;
    this.frame = canvas.parentElement ?? canvas;
    const options = { signal };
    for (const type of ['fullscreenchange', 'pointerlockchange', 'visibilitychange'])
      this.page.addEventListener(type, () => this.report(), options);
    canvas.addEventListener('pointerup', () => this.ask(true), options);
    // Some browsers give a locked pointer's motion only in mouse events.
    const onMove = ({ movementX: x, movementY: y }: MouseEvent): void => {
      if (this.has('pointer-lock') && (x || y)) send({ kind: 'motion', x, y });
    };
    canvas.addEventListener('mousemove', onMove, options);
    signal.addEventListener('abort', () => {
      for (const mode of this.wanted) this.set(mode, false);
      send({ kind: 'status', isFullscreen: false, isPointerLocked: false, isHidden: false });
    });
    this.report();
  }

  set(mode: Mode, isOn: boolean): void {
    if (isOn) {
      this.wanted.add(mode);
      this.waiting.add(mode);
      // After the frame, in which the game may ask for both.
      queueMicrotask(() => this.ask(false));
      return;
    }
    this.wanted.delete(mode);
    this.waiting.delete(mode);
    if (!this.has(mode)) return;
    if (mode === 'fullscreen') void this.guard('Fullscreen', () => this.page.exitFullscreen());
    else this.guard('Pointer lock', () => this.page.exitPointerLock());
  }

  /** Asks for what is waiting, if the browser may grant it. `isInGesture` says that a click or key is being handled. */
  ask(isInGesture: boolean): void {
    if (this.waiting.size === 0 || this.page.defaultView?.navigator.userActivation?.isActive === false) return;
    // The lock comes first, since fullscreen uses the gesture up.
    for (const mode of ['pointer-lock', 'fullscreen'] as const) {
      if (!this.waiting.delete(mode) || this.has(mode)) continue;
      void this.guard(mode === 'fullscreen' ? 'Fullscreen' : 'Pointer lock', async () => {
        const granted = mode === 'fullscreen' ? this.frame.requestFullscreen() : this.lock();
        try {
          await granted;
        } catch (error) {
          // The gesture may have been too long ago for this browser. Within the next, a refusal is final.
          if (isInGesture) throw error;
          if (this.wanted.has(mode)) this.waiting.add(mode);
        }
        if (!this.wanted.has(mode)) this.set(mode, false);
      });
    }
  }

  /** Older browsers answer with events, and give no promise. */
  private lock(): Promise<unknown> {
    const answer = this.canvas.requestPointerLock() as Promise<void> | undefined;
    const options = { once: true, signal: this.signal };
    return (
      answer ??
      new Promise((resolve, reject) => {
        this.page.addEventListener('pointerlockchange', resolve, options);
        this.page.addEventListener('pointerlockerror', () => reject(new Error('It was refused.')), options);
      })
    );
  }

  private has(mode: Mode): boolean {
    // A shadow root knows which of its own elements it is. Once the canvas is removed, only the frame is in one.
    if (mode === 'pointer-lock') return (this.canvas.getRootNode() as Document).pointerLockElement === this.canvas;
    const filling = (this.frame.getRootNode() as Document).fullscreenElement;
    return filling?.contains(this.canvas) || filling === this.frame;
  }

  private report(): void {
    this.send({
      kind: 'status',
      canFullscreen: Boolean(this.page.fullscreenEnabled),
      isFullscreen: this.has('fullscreen'),
      isPointerLocked: this.has('pointer-lock'),
      isHidden: this.page.hidden,
    });
  }
}
