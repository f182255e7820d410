// The places of a row's numbers in `PoseTable.shapes`.

export const scaleX = 0;
export const scaleY = 1;
export const scaleZ = 2;
export const rotationX = 3;
export const rotationY = 4;
