// The script of every thread that runs a batch's jobs, on this machine or for a queue.
import { resolveFamily } from "@partialpool/copulas/catalogue";
import { serveReplicates } from "@partialpool/inference";
import { serveJobs } from "@partialpool/parallel";
import { modelJob } from "./model-job.js";

serveJobs([modelJob]);
serveReplicates({ family: resolveFamily });
