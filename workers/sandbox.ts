import { serveSandbox } from "../src/scripts/sandbox/runtime";

addEventListener(
  "message",
  ({ ports: [port] }: MessageEvent) => {
    if (port) serveSandbox(port);
  },
  { once: true },
);
