/** Of sorted values, linear between them: R's type 7. */
export function quantile(values: Float64Array, share: number): number {
  const place = share * (values.length - 1);
  const [below, above] = [values[Math.floor(place)], values[Math.ceil(place)]];
  return below + (above - below) * (place % 1);
}
