import { isRecord } from "../../base/json";
import { fromBinaryText, toBinaryText } from "../protocol";
import type { Loose, World } from "./world";

interface Reply {
  status: number;
  headers: Record<string, string>;
  bytes: string;
}

export interface Network {
  fetch: (address: string | URL, init?: RequestInit) => Promise<Response>;
  requestUrl: (request: string | Loose) => Promise<Loose>;
  request: (request: string | Loose) => Promise<unknown>;
}

/** The network as one script sees it. Each request goes to the engine, which checks that script's leave. */
export function networkFor(world: World, hash: string): Network {
  async function send(address: unknown, { method, headers, body }: RequestInit): Promise<Reply> {
    // A Response encodes every kind of body, and knows the content type that goes with it.
    const encoded = new Response(body);
    return world.call("request", hash, String(address), {
      method,
      headers: { ...Object.fromEntries(encoded.headers), ...Object.fromEntries(new Headers(headers)) },
      body: encoded.body && toBinaryText(new Uint8Array(await encoded.arrayBuffer())),
    });
  }

  async function requestUrl(request: string | Loose): Promise<Loose> {
    const {
      url,
      contentType,
      headers,
      throw: throws,
      ...rest
    } = isRecord(request) ? request : ({ url: request } as Loose);
    const typed = {
      ...(typeof contentType === "string" && { "Content-Type": contentType }),
      ...(headers as Record<string, string>),
    };
    const reply = await send(url, { ...rest, headers: typed });
    if (reply.status >= 400 && throws !== false) throw new Error(`Request failed, status ${reply.status}`);
    const bytes = fromBinaryText(reply.bytes);
    const text = new TextDecoder().decode(bytes);
    return {
      status: reply.status,
      headers: reply.headers,
      arrayBuffer: bytes.buffer,
      text,
      get json() {
        return JSON.parse(text) as unknown;
      },
    };
  }

  return {
    requestUrl,
    request: async (request) => (await requestUrl(request)).text,
    async fetch(address, init = {}) {
      const { status, headers, bytes } = await send(address, init);
      return new Response(bytes === "" ? null : fromBinaryText(bytes), { status, headers });
    },
  };
}
