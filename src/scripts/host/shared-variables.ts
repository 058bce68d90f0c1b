import { isRecord, type Json, tryJson } from "../../base/json";
import type { Form } from "../../form/form";
import { isReserved } from "../../format/input-keys";
import type { Update } from "../protocol";

/** Keeps the sandbox's `variables` and a form's values in step. */
export class SharedVariables {
  /** What the sandbox holds, as JSON. */
  private known = new Map<string, string>();

  /** What the sandbox has to be told. */
  changesIn(form: Form): Pick<Update, "variables" | "unsetVariables"> {
    const values = form.values();
    const changed = Object.entries(values).filter(([key, value]) => this.known.get(key) !== JSON.stringify(value));
    const unsetVariables = [...this.known.keys()].filter((key) => !Object.hasOwn(values, key));
    for (const [key, value] of changed) this.known.set(key, JSON.stringify(value));
    for (const key of unsetVariables) this.known.delete(key);
    return { variables: Object.fromEntries(changed), unsetVariables };
  }

  /** Takes a message from the sandbox, which is JSON text, and gives its value. The variables in it go to the form. */
  receive(form: Form | undefined, message: unknown): Json {
    const parsed = typeof message === "string" ? tryJson(message) : undefined;
    if (!isRecord(parsed)) throw new Error("The sandbox sent a message that cannot be read.");
    if (form && isRecord(parsed.variables)) {
      const sent = new Map(Object.entries(parsed.variables).filter(([key]) => !isReserved(key)));
      for (const key of this.known.keys()) if (!sent.has(key)) form.forget(key);
      for (const [key, value] of sent)
        if (this.known.get(key) !== JSON.stringify(value)) form.variables.set(key, value);
      this.known = new Map([...sent].map(([key, value]) => [key, JSON.stringify(value)]));
    }
    return parsed.value ?? null;
  }
}
