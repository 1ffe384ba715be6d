// The constants and look-up tables of elementwise.ts. They live in memory because V8 rebuilds a
// vector literal from two integers on every pass of a loop, which costs more than the arithmetic.
import { at } from "./memory";

/** Steps per doubling in the table of powers, and per unit in the table of logarithms. */
export const STEPS = 512;
export const STEP_BITS = 9;
/** The table of logarithms covers 1/2 to 2. */
const FIRST_LOG_STEP = STEPS / 2;

// ln 2 in two parts, the first with trailing zero bits so that k × LN2_HIGH is exact.
const LN2_HIGH: f64 = 0.6931471803691238;
const LN2_LOW: f64 = 1.9082149292705877e-10;
// Adding 1.5 × 2⁵² rounds to an integer and leaves it in the low bits.
const ROUNDER: f64 = 6755399441055744;

export enum Constant {
  One,
  Half,
  Third,
  Quarter,
  Fifth,
  Sixth,
  TwentyFourth,
  Rounder,
  StepRounder,
  StepsPerLog,
  LogStepHigh,
  LogStepLow,
  Ln2High,
  Ln2Low,
  RootHalf,
  SafeExponent,
  SmallestNormal,
  Largest,
  SignBit,
  Count,
}

export const TABLE_BYTES: usize = 16 * Constant.Count + 8 * STEPS + 16 * (3 * FIRST_LOG_STEP + 1);

/** Pairs of equal doubles, by `Constant`, followed by 2^(j / STEPS) and the logarithms. */
let tables: usize = 0;

const POWERS: usize = 16 * Constant.Count;
const LOGARITHMS: usize = POWERS + 8 * STEPS - 16 * FIRST_LOG_STEP;

export function tableBase(): usize {
  return tables;
}

export function constant(base: usize, name: Constant): v128 {
  return v128.load(base + 16 * name);
}

/** 2^(j / STEPS) for the integers j mod STEPS in the low bits of each lane. */
export function powers(base: usize, j: v128): v128 {
  const first = load<f64>(at(base, i32x4.extract_lane(j, 0) & (STEPS - 1)), POWERS);
  const second = load<f64>(at(base, i32x4.extract_lane(j, 2) & (STEPS - 1)), POWERS);
  return f64x2(first, second);
}

/** The pair (log c, 1 / c) for c = step / STEPS. Any other step, as from NaN, reads some double. */
export function logarithmPair(base: usize, step: i32): v128 {
  return v128.load(base + LOGARITHMS + ((step & (4 * STEPS - 1)) << 4));
}

function define(name: Constant, value: f64): void {
  v128.store(tables + 16 * name, f64x2.splat(value));
}

export function fillTables(base: usize): void {
  tables = base;
  define(Constant.One, 1);
  define(Constant.Half, 0.5);
  define(Constant.Third, 1.0 / 3);
  define(Constant.Quarter, 0.25);
  define(Constant.Fifth, 0.2);
  define(Constant.Sixth, 1.0 / 6);
  define(Constant.TwentyFourth, 1.0 / 24);
  define(Constant.Rounder, ROUNDER);
  define(Constant.StepRounder, ROUNDER / STEPS);
  define(Constant.StepsPerLog, Math.LOG2E * STEPS);
  define(Constant.LogStepHigh, LN2_HIGH / STEPS);
  define(Constant.LogStepLow, LN2_LOW / STEPS);
  define(Constant.Ln2High, LN2_HIGH);
  define(Constant.Ln2Low, LN2_LOW);
  define(Constant.RootHalf, Math.SQRT1_2);
  define(Constant.SafeExponent, 700);
  define(Constant.SmallestNormal, f64.MIN_NORMAL_VALUE);
  define(Constant.Largest, f64.MAX_VALUE);
  define(Constant.SignBit, -0.0);
  for (let j = 0; j < STEPS; j++) store<f64>(at(base + POWERS, j), 2.0 ** ((j as f64) / STEPS));
  for (let step = FIRST_LOG_STEP; step <= 2 * STEPS; step++) {
    const c = (step as f64) / STEPS;
    v128.store(base + LOGARITHMS + 16 * step, f64x2(Math.log(c), 1 / c));
  }
}
