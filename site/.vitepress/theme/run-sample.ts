import { withBase } from 'vitepress';
import type { Player, Report } from '../../../scripts/manual/player.ts';

export interface RunOptions {
  readonly report: (report: Report) => void;
  /** Ends the run, and destroys its games. */
  readonly signal: AbortSignal;
  /** Whether the game takes the keyboard once it has started. */
  readonly takesFocus: boolean;
}

/** Runs some TypeScript in a frame of its own, so that its timers and listeners end with it. */
export async function runSample(parent: Element, source: string, options: RunOptions): Promise<void> {
  const { report, signal, takesFocus } = options;
  const { transform } = await import('sucrase');
  const { code } = transform(source, { transforms: ['typescript'], disableESTransforms: true });
  if (signal.aborted) return;

  const frame = Object.assign(document.createElement('iframe'), {
    title: 'The running sample',
    src: withBase('/player/index.html'),
    allow: 'autoplay; fullscreen; gamepad',
  });
  const playerOf = (): Player | undefined => (frame.contentWindow as { player?: Player } | null)?.player;
  signal.addEventListener('abort', () => {
    try {
      playerOf()?.stop();
    } finally {
      frame.remove();
    }
  });
  parent.append(frame);
  await new Promise((resolve) => frame.addEventListener('load', resolve));
  const player = playerOf();
  if (!player) throw new Error('The page that runs samples could not be loaded.');
  await player.play(code, report);
  if (takesFocus) frame.contentDocument?.querySelector('canvas')?.focus({ preventScroll: true });
}
