/** Carries regions from a plane to longitude and latitude, where their straight edges are curves. */
import { dataError } from '../base/errors.js';
import { rounded } from '../base/wording.js';
import { diagonal, emptyBounds, extend } from '../geometry/bounds.js';
import { orient } from '../geometry/predicates.js';
import { positionsOf } from '../geometry/ring.js';
import { forEachNearPair } from '../geometry/segment-pairs.js';
import type { Feature, Position, Region } from '../geometry/types.js';
import { cutAtAntimeridian } from './antimeridian.js';
import { metresApart, transformer, wrapLongitude, type Transform } from './transform.js';
import { describeCrs, type Crs } from './types.js';
import { WGS84 } from './wgs84.js';

const FINE = 2e-7;
const MAX_STEP_DEGREES = 0.5;
const MAX_HALVINGS = 30;
const MAX_REPAIRS = 16;

interface Sample {
  plane: Position;
  globe: Position;
}

/** One edge, as points along it from its lesser end. Every ring that has the edge uses the same points. */
type Curve = Sample[];

/**
 * Moves features from the projected `crs` to longitude and latitude. `place` chooses the datum shift.
 * `tolerance` is how far a chord may stray from its curve, as a share of the features' diagonal.
 */
export function lonLatMover(crs: Crs, place: Position, tolerance = FINE): (features: Feature[]) => Feature[] {
  const transform = transformer(crs, WGS84, place);
  return (features) => {
    const regions = regionsToLonLat(
      features.map(({ geometry }) => geometry.parts),
      crs,
      transform,
      tolerance,
    );
    return features.map((feature, i) => ({ ...feature, geometry: { type: 'polygon', parts: regions[i] } }));
  };
}

/**
 * The regions in WGS 84 longitude and latitude, cut at the antimeridian. Edges gain points until they
 * follow their curves and cross nothing that they did not cross in the plane. An edge that regions
 * share stays shared, so nested regions stay nested.
 */
function regionsToLonLat(regions: Region[], crs: Crs, transform: Transform, tolerance: number): Region[] {
  const size = diagonal(regions.flat(2).reduce((bounds, ring) => extend(bounds, ring), emptyBounds()));
  const sampler = new Sampler(crs, transform, tolerance * size * crs.unit);
  const curves = new Map<string, Curve>();
  const curveOf = (a: Position, b: Position): { curve: Curve; isBackward: boolean } => {
    const isBackward = (a[0] - b[0] || a[1] - b[1]) > 0;
    const [from, to] = isBackward ? [b, a] : [a, b];
    const key = `${from.join()} ${to.join()}`;
    const curve = curves.get(key) ?? sampler.follow(from, to);
    curves.set(key, curve);
    return { curve, isBackward };
  };
  const edges = regions.map((region) =>
    region.map((polygon) =>
      polygon.map(positionsOf).map((ring) => ring.map((a, i) => curveOf(a, ring[(i + 1) % ring.length]))),
    ),
  );
  for (let round = 0; round < MAX_REPAIRS && partCrossedChords([...curves.values()], sampler); round++);

  const positions = ({ curve, isBackward }: ReturnType<typeof curveOf>): Position[] =>
    (isBackward ? curve.toReversed() : curve).slice(0, -1).map(({ globe }) => globe);
  return edges.map((region) =>
    region.flatMap((polygon) => cutAtAntimeridian(polygon.map((ring) => ring.flatMap(positions)))),
  );
}

class Sampler {
  constructor(
    private readonly crs: Crs,
    private readonly transform: Transform,
    private readonly toleranceMetres: number,
  ) {}

  follow(from: Position, to: Position): Curve {
    const curve = [this.at(from)];
    this.extend(curve, this.at(to), 0);
    return curve;
  }

  between({ plane: a }: Sample, { plane: b }: Sample): Sample {
    return this.at([(a[0] + b[0]) / 2, (a[1] + b[1]) / 2]);
  }

  private extend(curve: Curve, end: Sample, depth: number): void {
    const start = curve[curve.length - 1];
    const middle = this.between(start, end);
    if (depth < MAX_HALVINGS && !this.isStraight(start.globe, middle.globe, end.globe)) {
      this.extend(curve, middle, depth + 1);
      this.extend(curve, end, depth + 1);
    } else curve.push(end);
  }

  private isStraight(a: Position, middle: Position, b: Position): boolean {
    // A pole has every longitude, so it takes that of the other end.
    const [from, to] = [isPole(a) ? b[0] : a[0], isPole(b) ? a[0] : b[0]];
    const span = wrapLongitude(to - from);
    if (Math.max(Math.abs(span), Math.abs(b[1] - a[1])) > MAX_STEP_DEGREES) return false;
    return metresApart([from + span / 2, (a[1] + b[1]) / 2], middle) <= this.toleranceMetres;
  }

  private at(plane: Position): Sample {
    const globe = this.transform(plane);
    if (!Number.isNaN(globe[0])) return { plane, globe };
    throw dataError(
      `${plane.map(rounded).join(', ')} in ${describeCrs(this.crs)} has no longitude and latitude.`,
      'Check --crs, or pass --geojson-crs native to keep the working system.',
    );
  }
}

function isPole([, lat]: Position): boolean {
  return 90 - Math.abs(lat) < 1e-9;
}

function cross(a: Position, b: Position, c: Position, d: Position): boolean {
  const side = (p: Position, q: Position, r: Position): number => Math.sign(orient(p[0], p[1], q[0], q[1], r[0], r[1]));
  return side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0;
}

/** Halves the chords that cross only because they are not their curves. Returns whether there were any. */
function partCrossedChords(curves: Curve[], sampler: Sampler): boolean {
  const chords = curves
    .flatMap((curve) => curve.slice(1).map((to, i) => ({ curve, from: curve[i], to })))
    .filter(({ from, to }) => Math.abs(from.globe[0] - to.globe[0]) <= MAX_STEP_DEGREES);
  const ends = new Float64Array(4 * chords.length);
  chords.forEach(({ from, to }, i) => {
    ends.set(from.globe, 4 * i);
    ends.set(to.globe, 4 * i + 2);
  });
  const crossed = new Set<(typeof chords)[number]>();
  forEachNearPair(ends, (i, j) => {
    const [p, q] = [chords[i], chords[j]];
    if (p.curve === q.curve || !cross(p.from.globe, p.to.globe, q.from.globe, q.to.globe)) return;
    const [a, b] = [p.curve, q.curve];
    if (!cross(a[0].plane, a[a.length - 1].plane, b[0].plane, b[b.length - 1].plane)) crossed.add(p).add(q);
  });
  for (const { curve, from, to } of crossed) curve.splice(curve.indexOf(to), 0, sampler.between(from, to));
  return crossed.size > 0;
}
