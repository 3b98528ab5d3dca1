/** The alpha shapes of one simulated set at three radii, as SVG. */
import { alphaShape, smallestAlphaRadius, Tin, type Affine, type AlphaPathOptions } from '../dist/index.js';
import { panelsInRow } from './panels.js';
import { Random } from './random.js';

const PANEL = { width: 300, height: 250 };

/** A population round a lake with an island in it, and a second one to the north-east. */
function population(): Tin {
  const random = new Random(7);
  const tin = new Tin();
  while (tin.vertexCount < 420) {
    const [x, y] = [PANEL.width * random.uniform(), PANEL.height * random.uniform()];
    const fromLake = Math.hypot(x - 112, y - 132);
    if (fromLake < 18 || (fromLake > 55 && fromLake < 97) || Math.hypot(x - 255, y - 200) < 30) tin.add(x, y);
  }
  return tin;
}

export function alphaPicture(): string {
  const tin = population();
  const dots = [...tin.vertices()].map(({ x, y }) => `M${x},${PANEL.height - y}h0`).join('');
  const transform: Affine = [1, 0, 0, -1, 0, PANEL.height];
  const panels = [6, 14, smallestAlphaRadius(tin) ?? Infinity].map((radius) => {
    const shape = alphaShape(tin, { radius });
    const path = (parts: AlphaPathOptions['parts']): string => shape.toSvgPath({ parts, transform });
    return `<path d="${path('polygons')}" fill="#bfdbfe" stroke="#1d4ed8"/>
      <path d="${path('lines')}" fill="none" stroke="#e8431f" stroke-width="1.5"/>
      <path d="${dots}" stroke="#111827" stroke-width="2.2"/>`;
  });
  return panelsInRow(panels, PANEL);
}
