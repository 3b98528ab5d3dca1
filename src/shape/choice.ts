/** Which outline each set gets. */
import { checkChoice, usageError } from '../base/errors.js';

export const SHAPES = ['chi', 'alpha', 'convex'] as const;
export type Shape = (typeof SHAPES)[number];

export interface ShapeChoice {
  /** The kind of outline that each set got. */
  shape: Shape;
  /** The radius of `alpha` outlines; `undefined` where none was given and no set has an area. */
  radius?: number;
}

/** `prefix` is `--` where the options are flags. */
export function checkShape({ shape, radius }: { shape?: string; radius?: unknown }, prefix = ''): void {
  checkChoice(shape, `${prefix}shape`, SHAPES);
  if (radius !== undefined && shape !== 'alpha')
    throw usageError({
      code: 'conflicting_options',
      problem: 'Only an alpha shape has a radius.',
      cure: `Set ${prefix}shape to alpha, or leave ${prefix}radius out.`,
      option: 'radius',
    });
}
