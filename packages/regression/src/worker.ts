import { familyFrom } from "@partialpool/distributions/catalogue";
import { serveChains } from "./engines/mcmc/jobs.js";
import { priorFrom } from "./priors/text.js";

serveChains({ family: familyFrom, prior: priorFrom });
