/**
 * Bowyer-Watson insertion in any dimension: the simplices whose spheres hold the new point go, and
 * the point is joined to the rim of the cavity. A ghost vertex closes the hull.
 */
import { withCapacity } from '../base/buffers.js';
import { Predicates } from './predicates.js';

const GHOST = -1;
const FREE = -2;

export interface Cells {
  /** The corners of each simplex, in positive orientation. */
  simplices: Int32Array;
  /** The simplex opposite each corner, or -1. */
  neighbors: Int32Array;
}

export class Inserter {
  /** For each cell, its corners and then its neighbours. A ghost cell is positive with an outside point for the ghost. */
  private cells = new Int32Array(0);
  /** Twice the last point that each cell was tested against, plus one if it conflicted. */
  private marks = new Int32Array(0);
  private end = 0;
  private last = 0;
  private readonly free: number[] = [];
  private readonly cavity: number[] = [];
  /** Triples: a cell of the cavity, its corner opposite the rim, and the new cell on that facet. */
  private readonly rim: number[] = [];
  private readonly width: number;
  private readonly predicates: Predicates;

  /** Starts with the simplex of the first points, which must not be flat. */
  constructor(points: Float64Array, dimension: number) {
    const width = (this.width = dimension + 1);
    this.predicates = new Predicates(points, dimension);
    const corners = new Int32Array(width).map((_, i) => i);
    if (this.predicates.load(corners, 0).orientation() < 0) corners.set([1, 0]);
    // Cell k + 1 has the ghost in place of vertex k, so the cell opposite any vertex v is v + 1.
    for (let cell = 0; cell <= width; cell++) {
      const own = corners.map((vertex) => (vertex === cell - 1 ? GHOST : vertex));
      if (cell > 0) own.set([own[1], own[0]]);
      this.allocate();
      this.cells.set([...own, ...own.map((vertex) => vertex + 1)], 2 * width * cell);
    }
  }

  /** Cells, those of the ghost included. */
  get size(): number {
    return this.end - this.free.length;
  }

  insert(point: number): void {
    const { cavity, rim } = this;
    const cavitySize = this.carve(this.locate(point), point);
    const rimSize = this.cover(cavitySize, point);
    for (let i = 0; i < rimSize; i += 3) this.stitch(rim[i], rim[i + 1], rim[i + 2]);
    for (let i = 0; i < cavitySize; i++) {
      this.cells[2 * this.width * cavity[i]] = FREE;
      this.free.push(cavity[i]);
    }
    this.last = rim[2];
  }

  /** The real cells, with each corner renamed by `names`. */
  finish(names: Int32Array): Cells {
    const { cells, width, marks: numbers } = this;
    let count = 0;
    for (let cell = 0; cell < this.end; cell++)
      numbers[cell] = cells[2 * width * cell] === FREE || this.ghostOf(cell) >= 0 ? -1 : count++;
    const [simplices, neighbors] = [new Int32Array(width * count), new Int32Array(width * count)];
    for (let cell = 0; cell < this.end; cell++) {
      for (let i = 0; numbers[cell] >= 0 && i < width; i++) {
        simplices[width * numbers[cell] + i] = names[cells[2 * width * cell + i]];
        neighbors[width * numbers[cell] + i] = numbers[cells[2 * width * cell + width + i]];
      }
    }
    return { simplices, neighbors };
  }

  private allocate(): number {
    const reused = this.free.pop();
    if (reused !== undefined) return reused;
    this.cells = withCapacity(this.cells, 2 * this.width * (this.end + 1), this.cells.length);
    this.marks = withCapacity(this.marks, this.end + 1, this.end);
    return this.end++;
  }

  private ghostOf(cell: number): number {
    const { cells, width } = this;
    for (let i = 0; i < width; i++) if (cells[2 * width * cell + i] === GHOST) return i;
    return -1;
  }

  /** The place, counted from `start`, of a value that is known to be there. */
  private find(start: number, value: number): number {
    let i = start;
    while (this.cells[i] !== value) i++;
    return i - start;
  }

  /** A cell in conflict with the point: one that holds it, or a ghost cell whose facet it sees. */
  private locate(point: number): number {
    const { cells, width, predicates } = this;
    const ghost = this.ghostOf(this.last);
    let cell = ghost < 0 ? this.last : cells[2 * width * this.last + width + ghost];
    for (let previous = -1; this.ghostOf(cell) < 0;) {
      const start = 2 * width * cell;
      predicates.load(cells, start);
      let exit = 0;
      while (exit < width && (cells[start + width + exit] === previous || predicates.side(exit, point) >= 0)) exit++;
      if (exit === width) break;
      previous = cell;
      cell = cells[start + width + exit];
    }
    return cell;
  }

  private conflicts(cell: number, point: number): boolean {
    const start = 2 * this.width * cell;
    const ghost = this.ghostOf(cell);
    this.predicates.load(this.cells, start);
    if (ghost < 0) return this.predicates.conflicts(point);
    const side = this.predicates.side(ghost, point);
    return side === 0 ? this.conflicts(this.cells[start + this.width + ghost], point) : side > 0;
  }

  /** Gathers the cavity, and returns its size. */
  private carve(first: number, point: number): number {
    const { cells, marks, cavity, width } = this;
    marks[(cavity[0] = first)] = 2 * point + 1;
    let size = 1;
    for (let done = 0; done < size; done++) {
      for (let slot = 2 * width * cavity[done] + width, end = slot + width; slot < end; slot++) {
        const cell = cells[slot];
        if (marks[cell] >> 1 === point) continue;
        const conflicts = this.conflicts(cell, point);
        marks[cell] = 2 * point + +conflicts;
        if (conflicts) cavity[size++] = cell;
      }
    }
    return size;
  }

  /** Makes a cell on each facet of the rim, and leaves its number, complemented, in the old cell. Returns the rim's length. */
  private cover(cavitySize: number, point: number): number {
    const { width, cavity, rim } = this;
    let length = 0;
    for (let k = 0; k < cavitySize; k++) {
      const old = 2 * width * cavity[k];
      for (let corner = 0; corner < width; corner++) {
        const outer = this.cells[old + width + corner];
        if (this.marks[outer] & 1) continue;
        const cell = this.allocate();
        const { cells } = this;
        const start = 2 * width * cell;
        for (let i = 0; i < width; i++) {
          cells[start + i] = cells[old + i];
          cells[start + width + i] = -1;
        }
        cells[start + corner] = point;
        cells[start + width + corner] = outer;
        cells[2 * width * outer + width + this.find(2 * width * outer + width, cavity[k])] = cell;
        cells[old + width + corner] = ~cell;
        rim[length++] = cavity[k];
        rim[length++] = corner;
        rim[length++] = cell;
      }
    }
    return length;
  }

  /** Finds a new cell's other neighbours, by turning round each ridge of its facet through the cavity. */
  private stitch(old: number, corner: number, cell: number): void {
    const { cells, width } = this;
    for (let other = 0; other < width; other++) {
      if (cells[2 * width * cell + width + other] >= 0) continue;
      let current = old;
      // The two corners of `current` that are not on the ridge: the way on is opposite `exit`.
      let exit = other;
      let kept = corner;
      let beyond = cells[2 * width * current + width + exit];
      while (beyond >= 0) {
        const start = 2 * width * beyond;
        exit = this.find(start, cells[2 * width * current + kept]);
        kept = this.find(start + width, current);
        current = beyond;
        beyond = cells[start + width + exit];
      }
      cells[2 * width * cell + width + other] = ~beyond;
      cells[2 * width * ~beyond + width + kept] = cell;
    }
  }
}
