/** Determinants by expansion in minors, which needs no division: the same steps serve doubles and integers. */

export class Determinant {
  /** Row by row. */
  readonly matrix: Float64Array;
  /** For each set of columns, as a bit mask, its minor on the first rows. */
  private readonly minors: Float64Array;
  /** The sets from small to large, and where those of each count end. */
  private readonly targets: Int32Array;
  private readonly ends: Int32Array;
  /** For each term of each set: its entry of the matrix, and the smaller set that it multiplies. */
  private readonly entries: Int32Array;
  private readonly parents: Int32Array;

  constructor(readonly size: number) {
    this.matrix = new Float64Array(size * size);
    this.minors = new Float64Array(2 ** size).fill(1);
    const falling = Array.from({ length: size }, (_, i) => size - 1 - i);
    const sets = Array.from({ length: 2 ** size - 1 }, (_, i) => ({
      mask: i + 1,
      columns: falling.filter((column) => (i + 1) & (1 << column)),
    })).sort((a, b) => a.columns.length - b.columns.length);
    this.targets = Int32Array.from(sets, ({ mask }) => mask);
    this.ends = new Int32Array(size + 1).map(
      (_, count) => sets.filter(({ columns }) => columns.length <= count).length,
    );
    this.entries = Int32Array.from(
      sets.flatMap(({ columns }) => columns.map((column) => (columns.length - 1) * size + column)),
    );
    this.parents = Int32Array.from(sets.flatMap(({ mask, columns }) => columns.map((column) => mask ^ (1 << column))));
  }

  value(): number {
    const { matrix, minors, entries, parents, targets, size } = this;
    if (size === 5) return ofFive(matrix);
    for (let column = 0; column < size; column++) minors[1 << column] = matrix[column];
    for (let count = 2, step = size, done = size; count <= size; count++) {
      for (const last = this.ends[count]; done < last; done++) {
        let sum = 0;
        for (const end = step + count; step < end; step++) sum = matrix[entries[step]] * minors[parents[step]] - sum;
        minors[targets[done]] = count & 1 ? sum : -sum;
      }
    }
    return minors[minors.length - 1];
  }

  /** The same sum with every term taken positive, which bounds the rounding. */
  permanent(): number {
    const { matrix, minors, entries, parents, targets } = this;
    for (let count = 1, step = 0, done = 0; count <= this.size; count++) {
      for (; done < this.ends[count]; done++) {
        let sum = 0;
        for (const end = step + count; step < end; step++)
          sum += Math.abs(matrix[entries[step]]) * minors[parents[step]];
        minors[targets[done]] = sum;
      }
    }
    return minors[minors.length - 1];
  }

  exactly(matrix: readonly bigint[]): bigint {
    const { entries, parents, targets } = this;
    const minors = new Array<bigint>(this.minors.length).fill(1n);
    for (let count = 1, step = 0, done = 0; count <= this.size; count++) {
      for (; done < this.ends[count]; done++) {
        let sum = 0n;
        for (const end = step + count; step < end; step++) sum = matrix[entries[step]] * minors[parents[step]] - sum;
        minors[targets[done]] = count & 1 ? sum : -sum;
      }
    }
    return minors[minors.length - 1];
  }
}

/** The same expansion written out for five rows, which is what four dimensions spend their time on. */
// prettier-ignore
function ofFive(m: Float64Array): number {
  const a01 = m[0] * m[6] - m[1] * m[5], a02 = m[0] * m[7] - m[2] * m[5], a03 = m[0] * m[8] - m[3] * m[5];
  const a04 = m[0] * m[9] - m[4] * m[5], a12 = m[1] * m[7] - m[2] * m[6], a13 = m[1] * m[8] - m[3] * m[6];
  const a14 = m[1] * m[9] - m[4] * m[6], a23 = m[2] * m[8] - m[3] * m[7], a24 = m[2] * m[9] - m[4] * m[7];
  const a34 = m[3] * m[9] - m[4] * m[8];
  const b012 = m[10] * a12 - m[11] * a02 + m[12] * a01;
  const b013 = m[10] * a13 - m[11] * a03 + m[13] * a01;
  const b014 = m[10] * a14 - m[11] * a04 + m[14] * a01;
  const b023 = m[10] * a23 - m[12] * a03 + m[13] * a02;
  const b024 = m[10] * a24 - m[12] * a04 + m[14] * a02;
  const b034 = m[10] * a34 - m[13] * a04 + m[14] * a03;
  const b123 = m[11] * a23 - m[12] * a13 + m[13] * a12;
  const b124 = m[11] * a24 - m[12] * a14 + m[14] * a12;
  const b134 = m[11] * a34 - m[13] * a14 + m[14] * a13;
  const b234 = m[12] * a34 - m[13] * a24 + m[14] * a23;
  return (
    m[20] * (m[19] * b123 - m[18] * b124 + m[17] * b134 - m[16] * b234)
    - m[21] * (m[19] * b023 - m[18] * b024 + m[17] * b034 - m[15] * b234)
    + m[22] * (m[19] * b013 - m[18] * b014 + m[16] * b034 - m[15] * b134)
    - m[23] * (m[19] * b012 - m[17] * b014 + m[16] * b024 - m[15] * b124)
    + m[24] * (m[18] * b012 - m[17] * b013 + m[16] * b023 - m[15] * b123)
  );
}

const bits = new DataView(new ArrayBuffer(8));

/** The values as whole multiples of 2 to the power `exponent`. */
export function toIntegers(values: readonly number[]): { integers: bigint[]; exponent: number } {
  const exponents: number[] = [];
  const mantissas = values.map((value) => {
    bits.setFloat64(0, value);
    const biased = (bits.getUint16(0) >> 4) & 0x7ff;
    exponents.push(value === 0 ? 0 : Math.max(biased, 1) - 1075);
    return (
      Math.sign(value) * (((bits.getUint32(0) & 0xfffff) + (biased > 0 ? 0x100000 : 0)) * 2 ** 32 + bits.getUint32(4))
    );
  });
  const exponent = Math.min(...exponents);
  return { integers: mantissas.map((mantissa, i) => BigInt(mantissa) << BigInt(exponents[i] - exponent)), exponent };
}

function timesPowerOfTwo(value: number, power: number): number {
  const half = power >> 1;
  return value * 2 ** half * 2 ** (power - half);
}

/** The nearest double to `integer` times 2 to the power `exponent`, but never 0 unless that is. */
export function fromInteger(integer: bigint, exponent: number): number {
  if (integer === 0n) return 0;
  const excess = Math.max(0, 4 * integer.toString(16).length - 128);
  const size = Math.abs(timesPowerOfTwo(Number(integer >> BigInt(excess)), exponent + excess));
  return (integer < 0n ? -1 : 1) * Math.max(size, Number.MIN_VALUE);
}
