// matter-js's bundle cannot be shaken, and its own modules, which are a fifth of the size, have no types.
declare module 'matter-js/src/collision/*' {
  const members: unknown;
  export default members;
}
