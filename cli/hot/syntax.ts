import type { ESTree } from 'vite';

export type SyntaxNode = ESTree.Node;

/** A node and all within it, but for the names of properties, and for what is inside the nodes that `enters` refuses. */
export function* descendants(
  node: SyntaxNode,
  enters: (node: SyntaxNode) => boolean = () => true,
): Iterable<SyntaxNode> {
  yield node;
  if (!enters(node)) return;
  for (const [key, value] of Object.entries(node)) {
    if (key === 'parent' || ((key === 'key' || key === 'property') && !Object(node).computed)) continue;
    for (const child of [value].flat()) if (typeof child?.type === 'string') yield* descendants(child, enters);
  }
}

/** Scopes are ignored, so a local name may be taken for a top-level one. That costs at worst a reload of the page. */
export function namesUsedIn(node: SyntaxNode): string[] {
  return [...new Set([...descendants(node)].flatMap((part) => (part.type === 'Identifier' ? part.name : [])))];
}

export function namesBoundBy(pattern: SyntaxNode): string[] {
  switch (pattern.type) {
    case 'ObjectPattern':
      return pattern.properties.flatMap((part) => namesBoundBy(part.type === 'Property' ? part.value : part));
    case 'ArrayPattern':
      return pattern.elements.flatMap((part) => (part ? namesBoundBy(part) : []));
    case 'AssignmentPattern':
      return namesBoundBy(pattern.left);
    case 'RestElement':
      return namesBoundBy(pattern.argument);
    default:
      return namesUsedIn(pattern);
  }
}
