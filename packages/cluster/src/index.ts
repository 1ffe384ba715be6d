export type { QueueOptions } from "./connection.js";
export { queueExecutor } from "./executor.js";
export { type ServeOptions, serveQueue } from "./serve.js";
