import { resolveFamily } from "@partialpool/copulas/catalogue";
import { serveReplicates } from "./serve.js";

serveReplicates({ family: resolveFamily });
