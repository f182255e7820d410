import { LinkPointers } from '../../components/text/internal/label-links.ts';
import * as rich from '../../components/text/rich-text.ts';
import { labelLinks } from '../../systems/text/label-links.ts';
import { link } from '../linking.ts';

export import LinkClicked = rich.LinkClicked;

/** It is apart from the manifest of rich text so that only a game that listens for links pays for picking them. */
export const labelLinksFeature = link({
  name: 'label-links',
  systems: [labelLinks],
  // Making the state has it hear the input.
  setup: (world) => void world.resource(LinkPointers),
});
