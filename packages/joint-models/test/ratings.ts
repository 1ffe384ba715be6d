import { logit, normalCdf } from "@partialpool/numerics";

/** Three categories under logit margins with thresholds −0.5 and 1, and a slope of 0.6. */
export function ratings(copula, subjects, random, missed = 0.15) {
  return Array.from({ length: subjects }, (_, id) =>
    copula.draw(random).map((u, visit) => {
      const x = normalCdf(random.normal()) * 3 - 1.5;
      const latent = 0.6 * x + logit(u);
      return { id, visit, x, y: Number(latent > -0.5) + Number(latent > 1) };
    }),
  )
    .flat()
    .filter(() => random.uniform() > missed);
}

export const correlationMatrix = (size, of) =>
  Array.from({ length: size }, (_, j) =>
    Array.from({ length: size }, (_, k) => (j === k ? 1 : of(j, k))),
  );
