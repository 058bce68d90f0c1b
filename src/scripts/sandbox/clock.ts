/** Code that reads the clock this often is waiting for it to move. */
const POLLING_READS = 100_000;
/** Timers longer than this are taken for time-outs, which nobody means to wait for. */
const AWAITED_TIMER = 3000;

type Callback = (...args: unknown[]) => unknown;

const RealDate = Date;

/**
 * The time that code sees. It stands still but for the timers that fire and the files that are written, so each pass
 * over a run reads the same times.
 */
export class Clock {
  /** The short timers that have yet to fire. */
  readonly pending = new Set<Promise<unknown>>();
  private start: number | undefined;
  private elapsed = 0;
  private reads = 0;
  private polledAt = 0;

  /** Takes the place of the realm's own clock and timers. */
  install(): void {
    globalThis.Date = new Proxy(RealDate, {
      apply: () => new RealDate(this.now()).toString(),
      construct: (target, args: unknown[], newTarget) =>
        Reflect.construct(target, args.length > 0 ? args : [this.now()], newTarget) as object,
      get: (target, key) => (key === "now" ? () => this.now() : Reflect.get(target, key)) as unknown,
    });
    performance.now = () => this.now() - (this.start ?? 0);
    this.replaceFormatterDefault();
    this.replaceTimers();
  }

  /** Only the first call counts. */
  begin(now: number): void {
    this.start ??= now;
  }

  /** Keeps names apart that code makes from the time. */
  tick(): void {
    this.elapsed++;
  }

  private now(): number {
    if (++this.reads >= POLLING_READS) {
      const real = RealDate.now();
      this.elapsed += real - (this.polledAt || real);
      this.polledAt = real;
    }
    return (this.start ?? RealDate.now()) + this.elapsed;
  }

  /** Given no date, `Intl.DateTimeFormat` reads the system's clock by itself. */
  private replaceFormatterDefault(): void {
    const { prototype } = Intl.DateTimeFormat;
    const now = (): number => this.now();
    const own = Object.create(null, Object.getOwnPropertyDescriptors(prototype)) as object;
    for (const name of ["format", "formatToParts"])
      Object.defineProperty(prototype, name, {
        get(this: object) {
          const method = Reflect.get(own, name, this) as Callback;
          return (date: unknown = now()) => method.call(this, date);
        },
      });
  }

  private replaceTimers(): void {
    const [once, repeat] = [setTimeout.bind(globalThis), setInterval.bind(globalThis)];
    const clear = clearTimeout.bind(globalThis);
    const ends = new Map<number, () => void>();
    const reach = (due: number): number => (this.elapsed = Math.max(this.elapsed, due));
    const lengthOf = (delay: unknown): number => Math.max(1, Math.trunc(Number(delay)) || 0);
    Object.assign(globalThis, {
      setTimeout: (callback: Callback, delay = 0, ...args: unknown[]): number => {
        const { promise, resolve } = Promise.withResolvers<void>();
        const due = this.elapsed + lengthOf(delay);
        const fire = (): void => {
          reach(due);
          void Promise.resolve()
            .then(() => callback(...args))
            .finally(resolve);
        };
        const id = once(fire, delay);
        if (delay <= AWAITED_TIMER) this.pending.add(promise);
        ends.set(id, resolve);
        void promise.then(() => this.pending.delete(promise) && ends.delete(id));
        return id;
      },
      setInterval: (callback: Callback, delay = 0, ...args: unknown[]): number => {
        let due = this.elapsed;
        return repeat(() => {
          reach((due += lengthOf(delay)));
          callback(...args);
        }, delay);
      },
      clearTimeout(id: number): void {
        clear(id);
        ends.get(id)?.();
      },
    });
  }
}
