// What @partialpool/cluster builds on. It is no part of the public API, and may change in any release.
export { decode, encode, encodeInputs, partsNamed } from "./encoding.js";
export { asError, settle } from "./job.js";
export { refusal } from "./journal.js";
export { errorOf, failureReply, type Reply } from "./protocol.js";
export { Thread } from "./thread.js";
export { checkThreads } from "./worker-pool.js";
