/** The picture of docs/guides/surfaces.md: the sample terrain's contours, whole and within the site's polygons. */
import { drawLine, svgPathOf, type Affine } from '../dist/geometry/path.js';
import { contours } from '../dist/index.js';
import { listInputs } from '../dist/input/list.js';
import { NodeHost } from '../dist/node/host.js';
import { buildSurface } from '../dist/jobs/surface/surface.js';

const [SIDE, MARGIN, INTERVAL] = [400, 10, 5];

export async function contourPicture(): Promise<string> {
  const options = { crs: 'EPSG:28356' };
  const host = new NodeHost();
  const terrain = await listInputs(host, 'samples/terrain.csv');
  const { tin } = await buildSurface(host, terrain, options);
  const site = await buildSurface(host, terrain, { ...options, constraints: ['samples/site.geojson'] });
  await host.close();
  const [minX, minY, maxX, maxY] = tin.bounds ?? [0, 0, 1, 1];
  const scale = SIDE / (maxX - minX);
  const [least, greatest] = contours(tin, { interval: INTERVAL }).zRange ?? [0, 1];
  const paths = [tin, site.tin].flatMap((surface, panel) => {
    const transform: Affine = [
      scale,
      0,
      0,
      -scale,
      MARGIN + panel * (SIDE + MARGIN) - scale * minX,
      MARGIN + scale * maxY,
    ];
    const found = contours(surface, { interval: INTERVAL });
    const fills = found.regions().map((region) => {
      const share = (found.levels[region.bandIndex - 1] - least) / (greatest - least);
      return `<path d="${region.toSvgPath({ transform })}" fill="hsl(${Math.round(130 - 110 * share)},45%,${Math.round(85 - 30 * share)}%)"/>`;
    });
    const lines = svgPathOf((sink) => {
      for (const { xy } of found.lines()) drawLine(sink, xy, false, transform);
    });
    return [...fills, `<path d="${lines}" fill="none" stroke="#4a3b2a" stroke-width="0.6"/>`];
  });
  const [width, height] = [2 * SIDE + 3 * MARGIN, Math.ceil(scale * (maxY - minY)) + 2 * MARGIN];
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"><rect width="100%" height="100%" fill="white"/>${paths.join('')}</svg>`;
}
