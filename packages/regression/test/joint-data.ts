import { Random } from "@partialpool/distributions";

/** Two latent equations whose errors have correlation 0.6. `z` bears on the second alone. */
export function latentRows(rows, seed = 1) {
  const random = new Random(seed, "joint");
  return Array.from({ length: rows }, (_, i) => {
    const [x, z, e, rest] = random.normals(new Float64Array(4));
    const y = 1 + x + z + 2 * e;
    const latent = 0.2 + 0.5 * x + 0.6 * e + 0.8 * rest;
    return {
      x,
      z,
      y,
      latent,
      g: `g${i % 8}`,
      yes: Number(latent > 0),
      answer: latent > 0 ? "yes" : "no",
    };
  });
}
