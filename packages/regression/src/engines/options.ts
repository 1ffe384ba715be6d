import { InputError } from "@partialpool/tables";

export function checkWhole(name: string, value: number, least: number): number {
  if (Number.isSafeInteger(value) && value >= least) return value;
  throw new InputError(`${name} must be a whole number, ${least} or more, got ${value}.`);
}
