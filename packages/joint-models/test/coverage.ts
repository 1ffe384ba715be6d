import { mean, variance } from "@partialpool/numerics";
import { expect } from "vitest";

/** Holds the fits' bias and coverage to what chance allows, and prints them if FIGURES is set. */
export function expectRecovery(label, fits, truth) {
  const rows = Object.entries(truth).map(([name, value]) => {
    const found = fits.map((fit) => fit.parameter(name));
    const errors = found.map(({ estimate }) => estimate - value);
    const covered = mean(found.map(({ lower, upper }) => Number(lower < value && value < upper)));
    return { name, bias: mean(errors), sd: Math.sqrt(variance(errors)), covered };
  });
  if (process.env.FIGURES) {
    const figures = rows.map(
      ({ name, bias, covered }) => `${name} ${bias.toFixed(3)} ${covered.toFixed(2)}`,
    );
    process.stdout.write(`${label}: ${figures.join("; ")}\n`);
  }
  for (const { name, bias, sd, covered } of rows) {
    expect.soft(Math.abs(bias), name).toBeLessThan((3.5 * sd) / Math.sqrt(fits.length));
    expect.soft(covered, name).toBeGreaterThan(0.95 - 3.5 * Math.sqrt((0.95 * 0.05) / fits.length));
  }
}
