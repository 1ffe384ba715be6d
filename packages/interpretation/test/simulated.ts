import { Random } from "@partialpool/distributions";

const random = new Random(11);

/** Correlated covariates, and outcomes of every type. */
export const data = Array.from({ length: 300 }, (_, i) => {
  const x = random.normal();
  const z = 0.6 * x + 0.8 * random.normal();
  const [kind, noise] = [i % 3, random.normal()];
  const latent = 0.8 * x + 0.4 * z + 0.3 * kind + Math.sin(i % 10) + Math.exp(0.3 * z) * noise;
  return {
    x,
    z,
    age: 20 + (i % 41),
    kind: "abc"[kind],
    male: i % 2,
    school: `s${i % 10}`,
    y: latent,
    wage: Math.exp(latent / 3),
    other: z + 0.7 * noise + 0.7 * random.normal(),
    yes: Number(latent > 0),
    rating: ["1 low", "2 mid", "3 top"][Number(latent > -0.3) + Number(latent > 1)],
    count: Math.floor(Math.exp(latent / 2)),
  };
});
