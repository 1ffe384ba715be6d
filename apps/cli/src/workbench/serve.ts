// Serves the workbench's few files. They are all that it does: the page fits models by itself.
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import { InputError } from "@partialpool/tables";

const LOOPBACK = "127.0.0.1";
const TYPES = new Map([
  [".html", "text/html"],
  [".js", "text/javascript"],
  [".css", "text/css"],
  [".txt", "text/plain"],
]);

/** By the path of its address. A request only looks here, and so can name no other file. */
function readSite(): Map<string, { type: string; body: Buffer }> {
  // The build puts the site beside the command's own files.
  const folder = new URL("./workbench/", import.meta.url);
  return new Map(
    readdirSync(folder, { recursive: true, encoding: "utf8" }).flatMap((file) => {
      const [name, type] = [file.replaceAll("\\", "/"), TYPES.get(extname(file))];
      const path = name === "index.html" ? "/" : `/${name}`;
      return type ? [[path, { type, body: readFileSync(new URL(name, folder)) }]] : [];
    }),
  );
}

export async function serveWorkbench(port = 0): Promise<void> {
  if (!Number.isInteger(port) || port < 0 || port > 65535)
    throw new InputError(`--port must be a whole number up to 65535, got ${port}.`);
  const site = readSite();
  const server = createServer(({ method, url = "" }, response) => {
    const file = site.get(url.split("?")[0]);
    if (method !== "GET" && method !== "HEAD")
      response.writeHead(405, { Allow: "GET, HEAD" }).end();
    else if (!file) response.writeHead(404).end();
    else
      response
        .writeHead(200, {
          "Content-Type": `${file.type}; charset=utf-8`,
          "Cache-Control": "no-cache",
          "X-Content-Type-Options": "nosniff",
        })
        .end(file.body);
  });
  try {
    await once(server.listen(port, LOOPBACK), "listening");
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const reason = code === "EADDRINUSE" ? "it is in use" : message;
    throw new InputError(
      `Cannot serve on port ${port}: ${reason}. Choose another, or leave out --port.`,
    );
  }
  const { address, port: chosen } = server.address() as AddressInfo;
  console.log(`The workbench is at http://${address}:${chosen}/`);
  console.error(
    "Open that in a browser. Ctrl-C stops the server; a page that is open goes on working.",
  );
}
