import { matterPlugin } from 'gloam/matter';
import { box2d } from './box2d.ts';
import { gloam } from './gloam.ts';
import type { Engine } from './layout.ts';
import { matter } from './matter.ts';
import { rapier } from './rapier.ts';

export const engines = (box2dUrl: string): Record<string, Engine> => ({
  gloam,
  gloamOnMatter: (layout) => gloam(layout, [matterPlugin]),
  matter,
  rapier,
  box2d: (layout) => box2d(layout, box2dUrl),
});
