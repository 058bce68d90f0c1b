#!/usr/bin/env node
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { version } from "../package.json";
import { serve } from "./serve";

// A browser keeps its vaults, drafts and history for each address, so the default port never changes by itself.
const DEFAULT_PORT = "4653";

const HELP = `Usage: inlet [--port N]

Serves the Inlet app on this computer only, and prints its address.

  --port N     the port to listen on (default ${DEFAULT_PORT}, or $PORT; 0 takes a free one)
  --version    print the version
  --help       print this text`;

async function main(): Promise<void> {
  const { values } = parseArgs({
    options: {
      port: { type: "string", short: "p" },
      help: { type: "boolean", short: "h" },
      version: { type: "boolean", short: "v" },
    },
  });
  if (values.help || values.version) return console.log(values.help ? HELP : version);
  const port = values.port ?? process.env.PORT ?? DEFAULT_PORT;
  if (!/^\d+$/.test(port) || Number(port) > 65535)
    throw new Error(`The port must be a number from 0 to 65535, not "${port}".`);
  const server = await serve(fileURLToPath(new URL("../dist", import.meta.url)), Number(port)).catch(
    (error: NodeJS.ErrnoException) => {
      throw error.code === "EADDRINUSE" ? new Error(`Port ${port} is in use. Pick another with --port.`) : error;
    },
  );
  console.log(`Inlet is at http://localhost:${(server.address() as AddressInfo).port}/`);
}

main().catch((error: Error) => {
  console.error(`inlet: ${error.message}`);
  process.exitCode = 1;
});
