import type { Answer, Answers } from "../../format/answer";
import type { Dialog, Question } from "../../plan/request";
import type { CodeUnit } from "../../scripts/host/code-unit";

/** The questions that code asks while it runs. Their answers are remembered, so that a second try offers them again. */
export class MidRun {
  question: Question | undefined;
  /** Grows with each question. */
  count = 0;
  answers: Answers = {};
  toAllow: CodeUnit[] | undefined;
  private reply: (answers: Answers | undefined) => void = () => undefined;
  private readonly earlier = new Map<string, Answers>();
  private asked: string[] = [];

  constructor(private readonly onChange: () => void) {}

  readonly dialog: Dialog = {
    ask: (question) => {
      const topic = JSON.stringify([question.title, question.fields.map(({ label, options }) => [label, options])]);
      const isRetry = question.fields.some(({ problem }) => problem);
      const key = isRetry ? (this.asked.at(-1) ?? "") : `${this.asked.length}${topic}`;
      if (!isRetry) this.asked.push(key);
      this.answers = { ...this.earlier.get(key) };
      this.earlier.set(key, this.answers);
      return this.wait({ question });
    },
    allow: async (toAllow) => (await this.wait({ toAllow })) !== undefined,
    readClipboard: () => navigator.clipboard.readText().catch(() => ""),
  };

  answer(key: string, value: Answer): void {
    this.answers[key] = value;
    this.onChange();
  }

  proceed(): void {
    this.close(this.answers);
  }

  allowed(): void {
    this.close({});
  }

  /** Cancels the question that is open, and starts the count again for the next try. */
  end(): void {
    this.asked = [];
    this.close(undefined);
  }

  private wait(shown: { question: Question } | { toAllow: CodeUnit[] }): Promise<Answers | undefined> {
    Object.assign(this, shown, { count: this.count + 1 });
    this.onChange();
    return new Promise((resolve) => (this.reply = resolve));
  }

  private close(answers: Answers | undefined): void {
    this.reply(answers);
    Object.assign(this, { question: undefined, toAllow: undefined });
    this.onChange();
  }
}
