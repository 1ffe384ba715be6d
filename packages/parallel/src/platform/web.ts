import type { Platform } from "../protocol.js";

export const platform: Platform = {
  threads: () => navigator.hardwareConcurrency,
  spawn(source, onReply, onCrash) {
    const worker = source instanceof URL ? new Worker(source, { type: "module" }) : source();
    worker.onmessage = ({ data }) => onReply(data);
    worker.onmessageerror = () => onCrash(new Error("A worker's reply could not be read."));
    worker.onerror = ({ message }) =>
      onCrash(new Error(message ?? "A worker's script did not load."));
    return { send: (request) => worker.postMessage(request), stop: () => worker.terminate() };
  },
  listen(onRequest) {
    self.onmessage = ({ data }) => onRequest(data, (reply) => self.postMessage(reply));
  },
};
