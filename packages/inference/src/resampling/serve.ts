import type { Descriptor, Family } from "@partialpool/distributions";
import { serveJobs } from "@partialpool/parallel";
import {
  type Engine,
  em,
  mcmc,
  ml,
  mql,
  pql,
  quadrature,
  reml,
  ubre,
} from "@partialpool/regression";
import { replicatesJob } from "./job.js";

const FACTORIES = new Map<string, (options: Descriptor["options"]) => Engine>([
  ["ml", ml],
  ["reml", reml],
  ["em", em],
  ["quadrature", quadrature],
  ["mql1", mql],
  ["mql2", mql],
  ["pql1", pql],
  ["pql2", pql],
  ["ubre", ubre],
  ["mcmc", mcmc],
]);

/** A built-in engine that a worker can make again. */
export function engineFrom({ id, options }: Descriptor): Engine | undefined {
  return FACTORIES.get(id)?.(options);
}

/** The whole of a worker's script. Write your own to resample a family of your own on threads. */
export function serveReplicates(resolver: { family(descriptor: Descriptor): Family }): void {
  const job = replicatesJob(({ study, engine, priors }) => ({
    family: resolver.family(study.model.family),
    method: { engine: engineFrom(engine) as Engine, priors, terms: [] },
  }));
  serveJobs([job]);
}
