import { resolveFamily } from "@partialpool/copulas/catalogue";
import { serveChains } from "./engines/mcmc/jobs.js";
import { priorFrom } from "./priors/text.js";

serveChains({ family: resolveFamily, prior: priorFrom });
