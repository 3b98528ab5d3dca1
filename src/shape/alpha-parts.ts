/** An alpha complex as the objects that a caller of the library gets. There may be a million of them. */
import { signedArea } from '../geometry/ring.js';
import type { Coordinates, Region } from '../geometry/types.js';
import { parentsOf } from '../mesh/boundary.js';
import type { Triangulation } from '../mesh/triangulation.js';
import type { AlphaComplex } from './alpha-complex.js';

/** A ring, a line or a lone point of an {@link AlphaShape}. */
export interface AlphaPart {
  readonly kind: 'outer' | 'hole' | 'line' | 'point';
  /** The vertices, as flat x, y pairs. A ring's first is not repeated. */
  readonly xy: Coordinates;
  /** The height of each vertex; NaN where it has none. */
  readonly z: readonly number[];
  /** The signed area of the ring alone: negative for a hole, and 0 for a line or a point. */
  readonly area: number;
  /** For a ring, the smallest ring around it: a hole's outer ring, or the hole that an island is in. */
  readonly parent: AlphaPart | undefined;
  /** The rings directly inside this one. */
  readonly children: readonly AlphaPart[];
}

type NewPart = AlphaPart & { parent: AlphaPart | undefined; children: AlphaPart[] };

/** Each outer ring followed by its holes, then the lines, then the points that are on nothing else; and the polygons. */
export function partsOf(
  mesh: Triangulation,
  { borders, lines, strays }: AlphaComplex,
  heights: ArrayLike<number>,
): { parts: AlphaPart[]; region: Region; area: number } {
  const parts: NewPart[] = [];
  const addPart = (kind: AlphaPart['kind'], points: Int32Array, start: number, end: number): NewPart => {
    const xy = new Float64Array(2 * (end - start));
    const z = new Array<number>(end - start);
    for (let i = 0; i < z.length; i++) {
      const point = points[start + i];
      xy[2 * i] = mesh.xy[2 * point];
      xy[2 * i + 1] = mesh.xy[2 * point + 1];
      z[i] = heights[point];
    }
    const part = { kind, xy, z, area: kind === 'line' ? 0 : signedArea(xy), parent: undefined, children: [] };
    parts.push(part);
    return part;
  };

  const { rings, outers } = borders;
  const corners = rings.all().slice();
  for (let i = 0; i < corners.length; i++) corners[i] = mesh.triangles[corners[i]];
  const region: Region = [];
  let area = 0;
  for (let ring = 0; ring < rings.count; ring++) {
    const isOuter = outers[ring] === ring;
    const part = addPart(isOuter ? 'outer' : 'hole', corners, rings.starts[ring], rings.starts[ring + 1]);
    if (isOuter) region.push([part.xy]);
    else region[region.length - 1].push(part.xy);
    area += part.area;
  }
  parentsOf(mesh, borders).forEach((parent, ring) => {
    if (parent >= 0) (parts[ring].parent = parts[parent]).children.push(parts[ring]);
  });

  const isOnLine = new Uint8Array(mesh.xy.length / 2);
  lines.all().forEach((point) => (isOnLine[point] = 1));
  for (let line = 0; line < lines.count; line++)
    addPart('line', lines.items, lines.starts[line], lines.starts[line + 1]);
  for (let i = 0; i < strays.length; i++) if (isOnLine[strays[i]] === 0) addPart('point', strays, i, i + 1);
  return { parts, region, area };
}
