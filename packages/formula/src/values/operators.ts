// Arithmetic on single numbers. Truth is 1 and falsehood 0.

export const FUNCTIONS: ReadonlyMap<string, (x: number) => number> = new Map([
  ["abs", Math.abs],
  ["as.numeric", (x) => x],
  ["ceiling", Math.ceil],
  ["cos", Math.cos],
  ["exp", Math.exp],
  ["floor", Math.floor],
  ["log", Math.log],
  ["log10", Math.log10],
  ["log1p", Math.log1p],
  ["log2", Math.log2],
  ["sin", Math.sin],
  ["sqrt", Math.sqrt],
]);

export const ARITHMETIC: ReadonlyMap<string, (a: number, b: number) => number> = new Map([
  ["+", (a, b) => a + b],
  ["-", (a, b) => a - b],
  ["*", (a, b) => a * b],
  ["/", (a, b) => a / b],
  ["^", (a, b) => a ** b],
]);

export const CONDITIONS: ReadonlyMap<string, (a: number, b: number) => boolean> = new Map([
  ["==", (a, b) => a === b],
  ["!=", (a, b) => a !== b],
  ["<", (a, b) => a < b],
  ["<=", (a, b) => a <= b],
  [">", (a, b) => a > b],
  [">=", (a, b) => a >= b],
  ["&", (a, b) => a !== 0 && b !== 0],
  ["|", (a, b) => a !== 0 || b !== 0],
]);
