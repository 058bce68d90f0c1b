import { readFile } from "node:fs/promises";
import { createServer, type Server } from "node:http";
import path from "node:path";

const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".webp": "image/webp",
  ".webmanifest": "application/manifest+json",
};

async function fileAt(root: string, address: string): Promise<{ body: Buffer; type: string } | undefined> {
  try {
    const name = decodeURIComponent(new URL(address, "http://localhost").pathname).replace(/\/$/, "/index.html");
    const file = path.join(root, name);
    if (!file.startsWith(path.join(root, path.sep))) return undefined;
    return { body: await readFile(file), type: TYPES[path.extname(file)] ?? "application/octet-stream" };
  } catch {
    return undefined;
  }
}

/** Serves a folder's files on the loopback address only. */
export function serve(root: string, port: number): Promise<Server> {
  const server = createServer((request, response) => {
    if (request.method !== "GET" && request.method !== "HEAD")
      return void response.writeHead(405).end("Method not allowed");
    void fileAt(root, request.url ?? "/").then((file) => {
      if (!file) response.writeHead(404).end("Not found");
      else response.writeHead(200, { "content-type": file.type, "cache-control": "no-cache" }).end(file.body);
    });
  });
  return new Promise((resolve, reject) =>
    server.once("error", reject).listen(port, "127.0.0.1", () => resolve(server)),
  );
}
