// The places of a row's numbers in `PoseTable.places`.

export const x = 0;
export const y = 1;
export const z = 2;
export const rotation = 3;
