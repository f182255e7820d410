import type { World } from '../../src/ecs/world.ts';
import { checkObject } from '../../src/errors.ts';
import { describeValue } from '../describe-value.ts';
import { checkStory, type Story } from './story.ts';

const cell = (text: string): string => text.replaceAll('|', '\\|').replace(/\s+/g, ' ');

/** A Markdown table of the fields behind a story, with their defaults and a comment on each. Docs pages are made with it. */
export function describeFields(story: Story, comments: Readonly<Record<string, string>> = {}): string {
  const { fields } = checkStory(story);
  checkObject("The fields' comments", comments);
  const rows = Object.entries(fields).map(([name, field]) => {
    // No default is an entity, so no world is needed.
    const initial =
      field.initial === undefined ? 'none' : `\`${describeValue({} as World, field.initial, field, { decimals: 3 })}\``;
    const comment = Object.hasOwn(comments, name) ? String(comments[name]) : '';
    return `| ${[`\`${name}\``, comment, field.expected, initial].map(cell).join(' | ')} |`;
  });
  if (rows.length === 0) return 'It has no fields.';
  return ['| Field | Meaning | Takes | Default |', '| --- | --- | --- | --- |', ...rows].join('\n');
}
