const Z_95 = 1.959963984540054;

/** Wilson's 95% interval for a share. Unlike "plus or minus two errors", it stays sound near 0 and 1. */
export function wilsonInterval(share: number, count: number): [low: number, high: number] {
  const pull = (Z_95 * Z_95) / count;
  const centre = (share + pull / 2) / (1 + pull);
  const reach = (Z_95 * Math.sqrt((share * (1 - share) + pull / 4) / count)) / (1 + pull);
  return [Math.max(0, centre - reach), Math.min(1, centre + reach)];
}
