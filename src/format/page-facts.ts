import type { JsonObject } from "../base/json";

/** What a clipped page says of itself, beyond its text. */
export interface PageFacts {
  /** Its meta tags in their order, each by its `name`, its `property` and its `itemprop`. */
  meta: [name: string, content: string][];
  /** The things that its JSON-LD describes, each as it was written, with lists and `@graph` taken apart. */
  schema: JsonObject[];
}
