export default {
  roots: ['test'],
  // This is for the game's own TypeScript. Gloam needs no transform.
  transform: { '\\.ts$': '@swc/jest' },
};
