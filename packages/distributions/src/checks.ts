// Checks of parameters. Each returns the value, or throws an error that names the parameter.

function check(name: string, value: number, legal: boolean, requirement: string): number {
  if (!legal) throw new RangeError(`${name} must be ${requirement}, got ${value}.`);
  return value;
}

export const isCount = (value: number): boolean => Number.isInteger(value) && value >= 0;

export function finite(name: string, value: number): number {
  return check(name, value, Number.isFinite(value), "a finite number");
}

export function positive(name: string, value: number): number {
  return check(name, value, Number.isFinite(value) && value > 0, "positive and finite");
}

export function nonNegative(name: string, value: number): number {
  return check(name, value, Number.isFinite(value) && value >= 0, "zero or positive, and finite");
}

export function probability(name: string, value: number): number {
  return check(name, value, value >= 0 && value <= 1, "between 0 and 1");
}

export function count(name: string, value: number): number {
  return check(name, value, isCount(value), "a whole number, zero or more");
}

export function logProbability(name: string, value: number): number {
  return check(name, value, value <= 0, "zero or negative");
}

/** Excludes both ends. */
export function between(name: string, value: number, lower: number, upper: number): number {
  return check(name, value, value > lower && value < upper, `above ${lower} and below ${upper}`);
}

export function correlation(name: string, value: number): number {
  return check(name, value, Math.abs(value) <= 1, "between -1 and 1");
}

export function tailName(tail: string): string {
  if (tail === "lower" || tail === "upper") return tail;
  throw new RangeError(`tail must be "lower" or "upper", got ${tail}.`);
}
