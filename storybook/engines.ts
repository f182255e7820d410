import type { Plugin } from 'gloam';
import { matterPlugin } from 'gloam/matter';
import type { Story } from 'gloam/storybook';

const MATTER = 'matter-js';

/** Gives a story a control that switches between the default solver and matter-js. `make` gets each one's plugins. */
export function onEitherEngine(make: (plugins: Plugin[]) => Story): Story & { onMatter: Story } {
  const [own, onMatter] = [make([]), make([matterPlugin])];
  const [endOwn, endMatter] = [own.beforeEach(), onMatter.beforeEach()];
  return {
    ...own,
    onMatter,
    args: { engine: 'default', ...own.args },
    argTypes: { engine: { control: 'inline-radio', options: ['default', MATTER] }, ...own.argTypes },
    beforeEach: () => () => [endOwn, endMatter].forEach((end) => end()),
    render({ engine, ...args }, context) {
      (engine === MATTER ? endOwn : endMatter)();
      return (engine === MATTER ? onMatter : own).render(args, context);
    },
  };
}
