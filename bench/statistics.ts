export const quantile = (values: readonly number[], fraction: number): number =>
  values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * fraction))] ?? NaN;

export const median = (values: readonly number[]): number => quantile(values, 0.5);

export type Figures = Record<string, number>;

/** Runs the measurements in turn, `rounds` times over, so that a noisy minute hits all of them alike. */
export async function interleave(
  rounds: number,
  measurements: Record<string, () => Promise<Figures>>,
): Promise<Record<string, Figures>> {
  const runs = new Map<string, Figures[]>();
  for (let round = 1; round <= rounds; round++) {
    for (const [name, measure] of Object.entries(measurements)) {
      const figures = await measure();
      console.error(`${round}/${rounds} ${name.padEnd(28)} ${describe(figures)}`);
      runs.set(name, [...(runs.get(name) ?? []), figures]);
    }
  }
  const medians = (all: Figures[]): Figures =>
    Object.fromEntries(
      Object.keys(all[0] ?? {}).map((key) => [key, median(all.map((figures) => figures[key] ?? NaN))]),
    );
  return Object.fromEntries([...runs].map(([name, all]) => [name, medians(all)]));
}

export const rounded = (value: number): string => value.toLocaleString("en", { maximumSignificantDigits: 3 });

export const describe = (figures: Figures): string =>
  Object.entries(figures)
    .map(([name, value]) => `${name}=${rounded(value)}`)
    .join("  ");
