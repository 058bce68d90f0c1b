import { Refusal } from "../base/refusal";
import type { CodeUnit } from "../scripts/host/code-unit";
import type { Mode } from "./mode";

/** Asks nothing and runs no code. It notes a refusal and goes on, so that the form still gets all its inputs. */
export class PreviewMode implements Mode {
  awaitsCode = false;
  problem: Refusal | undefined;
  /** The code that the run is known to need, by its hash. */
  readonly code = new Map<string, CodeUnit>();

  ask(): Promise<undefined> {
    return Promise.resolve(undefined);
  }

  refuse(message: string, key?: string): void {
    this.problem ??= new Refusal(message, key);
  }

  async attempt(work: () => Promise<unknown>): Promise<void> {
    try {
      await work();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.refuse(error.message, error.key);
    }
  }

  async lookAhead(work: () => Promise<unknown>): Promise<void> {
    await work();
  }

  admit(units: CodeUnit[]): Promise<void> {
    this.awaitsCode = true;
    for (const unit of units) this.code.set(unit.hash, unit);
    return Promise.resolve();
  }

  async execute(_host: unknown, units: CodeUnit[]): Promise<undefined> {
    await this.admit(units);
    return undefined;
  }

  settle(): Promise<void> {
    return Promise.resolve();
  }
}
