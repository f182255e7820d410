// The places of a row's numbers in `PoseTable.composed`.

export const x = 0;
export const y = 1;
export const z = 2;
export const rotation = 3;
export const scaleX = 4;
export const scaleY = 5;
export const scaleZ = 6;
export const rotationX = 7;
export const rotationY = 8;
