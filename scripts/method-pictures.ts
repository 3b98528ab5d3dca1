/** The pictures that explain the main job, from the sample's nests: its three steps, and the max edge. As SVG. */
import { readFileSync } from 'node:fs';
import { chiShape, nodeBounds, range, type Bounds, type Ring } from '../dist/index.js';
import { readPointSets } from '../dist/io.js';
import { panelsInRow } from './panels.js';

const PANEL = { width: 300, height: 230 };
const MAX_EDGE = 8000;
/** Far coarser than a real grid, so that the nodes can be seen. */
const NODE_SPACING = 12;
const SET_COLOURS = ['#1d4ed8', '#e8431f', '#15803d', '#a21caf'];
/** From the largest level to the smallest, as in the maps. */
const LEVEL_COLOURS = ['#fde725', '#21918c', '#440154'];

const { sets } = await readPointSets(readFileSync('samples/nests.txt'));
const { counts, levels } = range(sets, { maxEdge: MAX_EDGE, levels: [0.99, 0.5, 0.025], unit: 'm' });
const FRAME: Bounds = nodeBounds(counts.grid);

/** Each x, y pair as a place in a panel. */
function placed(xy: ArrayLike<number>): string[] {
  const [west, south, east, north] = FRAME;
  const scale = Math.min(PANEL.width / (east - west), PANEL.height / (north - south));
  return Array.from(
    { length: xy.length / 2 },
    (_, i) => `${(xy[2 * i] - west) * scale},${(north - xy[2 * i + 1]) * scale}`,
  );
}

function polygon(ring: Ring | undefined, paint: string): string {
  return `<polygon points="${placed(ring ?? []).join(' ')}" ${paint}/>`;
}

function dots(places: string[], colour: string): string {
  return `<path d="${places.map((place) => `M${place}h0`).join('')}" stroke="${colour}" stroke-width="2.4"/>`;
}

function outlinedSet(maxEdge: number): string {
  return polygon(chiShape(sets[0], { maxEdge }), 'fill="#bfdbfe" stroke="#1d4ed8"') + dots(placed(sets[0]), '#111827');
}

function outlinesOverNodes(): string {
  const nodes: string[] = [];
  for (let x = NODE_SPACING; x < PANEL.width; x += NODE_SPACING)
    for (let y = NODE_SPACING / 2; y < PANEL.height - NODE_SPACING / 2; y += NODE_SPACING) nodes.push(`${x},${y}`);
  const outlines = SET_COLOURS.map((colour, i) =>
    polygon(chiShape(sets[i], { maxEdge: MAX_EDGE }), `fill="#1d4ed8" fill-opacity="0.12" stroke="${colour}"`),
  );
  return outlines.join('') + dots(nodes, '#6b7280');
}

function nestedLevels(): string {
  return levels
    .flatMap(({ region }, i) => region.map(([ring]) => polygon(ring, `fill="${LEVEL_COLOURS[i]}"`)))
    .join('');
}

export function stepsPicture(): string {
  return panelsInRow([outlinedSet(MAX_EDGE), outlinesOverNodes(), nestedLevels()], PANEL);
}

export function maxEdgePicture(): string {
  return panelsInRow([2000, MAX_EDGE, 100_000].map(outlinedSet), PANEL);
}
