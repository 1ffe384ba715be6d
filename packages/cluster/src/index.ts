export { queueExecutor } from "./executor.js";
export type { QueueOptions } from "./options.js";
export { type ServeOptions, serveQueue } from "./serve.js";
