// The script of the threads that a fit starts for its chains.
import { resolveFamily } from "@partialpool/copulas/catalogue";
import { priorFrom, serveChains } from "@partialpool/regression";

serveChains({ family: resolveFamily, prior: priorFrom });
