import { parseXml, XmlElement } from '@rgrove/parse-xml';
import { messageOf } from '../errors.ts';
import { invalid } from './problems.ts';

/** The root element. `title` says what the file is, such as `'the SVG image'`. */
export function readXml(text: string, title: string): XmlElement {
  try {
    // Illustrator defines entities of its own.
    return parseXml(text, { ignoreUndefinedEntities: true }).root as XmlElement;
  } catch (error) {
    return invalid(`${title}'s XML is damaged: ${messageOf(error).split('\n')[0]}`);
  }
}

/** An element and all that are inside it, level by level. */
export function elementsOf(root: XmlElement): XmlElement[] {
  const elements = [root];
  for (const { children } of elements)
    for (const child of children) if (child instanceof XmlElement) elements.push(child);
  return elements;
}
