import { followPointers } from '../../components/text/internal/label-links.ts';
import { defineSystem } from '../../src/ecs/system.ts';

/** Sends `LinkClicked` for the links of labels, and finds the one that the mouse is over. */
export const labelLinks = defineSystem({ name: 'label-links', phase: 'input', run: followPointers });
