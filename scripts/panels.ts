/** An SVG picture of panels of one size, side by side on white. */
export function panelsInRow(panels: string[], { width, height }: { width: number; height: number }): string {
  const whole = panels.length * width;
  const placed = panels.map(
    (panel, i) => `<g transform="translate(${i * width})" stroke-linejoin="round" stroke-linecap="round">${panel}</g>`,
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${whole}" height="${height}" viewBox="0 0 ${whole} ${height}">
    <rect width="${whole}" height="${height}" fill="#fff"/>${placed.join('')}</svg>`;
}
