// A Redis of the test's own, on a free port of the loopback interface, and processes to go with it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";

/** A process, with a way to wait for what it prints. */
export function start(command, args, options = {}) {
  const child = spawn(command, args, options);
  const closed = once(child, "close");
  const printed = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"])
    child[stream].on("data", (chunk) => {
      printed[stream] += chunk;
      child.emit("printed");
    });
  const ended = closed.then(([status]) => ({ status, ...printed }));
  return {
    child,
    printed,
    ended,
    async says(pattern) {
      while (!pattern.test(printed.stdout + printed.stderr)) {
        const end = await Promise.race([once(child, "printed").then(() => undefined), ended]);
        if (end) throw new Error(`It ended without saying ${pattern}: ${JSON.stringify(end)}`);
      }
    },
    kill(signal = "SIGKILL") {
      child.kill(signal);
      return ended;
    },
  };
}

export async function startRedis(...flags) {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  const server = start("redis-server", [
    "--bind",
    "127.0.0.1",
    "--port",
    port,
    "--save",
    "",
    ...flags,
  ]);
  await server.says(/Ready to accept connections/);
  return { url: `redis://127.0.0.1:${port}`, kill: server.kill };
}
