import type { TextLayout } from './text-layout.ts';

/** The room that some text takes. */
export interface TextMeasure {
  /** The width of its longest line, in pixels. */
  readonly width: number;
  /** The height of all its lines. */
  readonly height: number;
  /** What each line says, with no markup. */
  readonly lines: readonly string[];
  /** The size of its letters, which is less than was asked for if it has shrunk to fit. */
  readonly size: number;
  /** Whether an ellipsis stands for some of it. */
  readonly isCut: boolean;
}

export function measureOf({ widestLine, height, lines, size, isCut }: TextLayout): TextMeasure {
  return { width: widestLine, height, lines: [...lines], size, isCut };
}
