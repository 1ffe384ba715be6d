import { parentPort } from "node:worker_threads";
import { attempt, type Trial } from "./trial.js";

parentPort?.on("message", async (trial: Trial) => parentPort?.postMessage(await attempt(trial)));
