import type { Coordinates, Position } from './types.js';

/** An affine transform, as in canvas and SVG: (x, y) goes to (ax + cy + e, bx + dy + f). */
export type Affine = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

/** What a path is drawn on: a canvas context, a `Path2D` or a d3 path. */
export interface PathSink {
  /** Starts a new line or ring at the point. */
  moveTo(x: number, y: number): void;
  /** Draws a segment to the point. */
  lineTo(x: number, y: number): void;
  /** Joins the last point to the start of its ring. */
  closePath(): void;
}

export function transformed(x: number, y: number, by?: Affine): Position {
  return by ? [by[0] * x + by[2] * y + by[4], by[1] * x + by[3] * y + by[5]] : [x, y];
}

export function drawLine(sink: PathSink, xy: Coordinates, isClosed: boolean, transform?: Affine): void {
  for (let i = 0; i < xy.length; i += 2) {
    const [x, y] = transformed(xy[i], xy[i + 1], transform);
    if (i === 0) sink.moveTo(x, y);
    else sink.lineTo(x, y);
  }
  if (isClosed && xy.length > 0) sink.closePath();
}

/** What `draw` draws, as SVG path data. */
export function svgPathOf(draw: (sink: PathSink) => void): string {
  const steps: string[] = [];
  draw({
    moveTo: (x, y) => steps.push(`M${x},${y}`),
    lineTo: (x, y) => steps.push(`L${x},${y}`),
    closePath: () => steps.push('Z'),
  });
  return steps.join('');
}
