declare module 'd3-contour' {
  interface Generator {
    (values: ArrayLike<number>): unknown;
    size(size: [number, number]): Generator;
    thresholds(levels: number[]): Generator;
  }
  export function contours(): Generator;
}
