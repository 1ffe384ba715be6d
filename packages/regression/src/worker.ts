import { binomial, gaussian, poisson } from "@partialpool/distributions";
import { serveChains } from "./engines/mcmc/jobs.js";
import { priorFrom } from "./priors/text.js";

serveChains({
  family({ id, options }) {
    if (id === "binomial") return binomial(options);
    if (id === "gaussian") return gaussian();
    if (id === "poisson") return poisson();
    throw new RangeError(`The built-in worker does not know the family "${id}".`);
  },
  prior: priorFrom,
});
