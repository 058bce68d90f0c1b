/** A tab holds a lock under its id for as long as it is open, which is how the others know that it is. */
const LOCK_PREFIX = "inlet:tab:";
const SESSION_KEY = "inlet-tab";
/** How long the page before a reload may take to let go of its lock. */
const HANDOVER_MS = 1500;

let claimed: Promise<string> | undefined;

function hold(id: string, signal?: AbortSignal): Promise<boolean> {
  return new Promise((resolve) => {
    navigator.locks
      .request(LOCK_PREFIX + id, { signal }, () => new Promise(() => resolve(true)))
      .catch(() => resolve(false));
  });
}

function inSession<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}

async function claim(): Promise<string> {
  // A duplicated tab starts with a copy of the session, but cannot get the lock.
  const earlier = inSession((storage) => storage.getItem(SESSION_KEY));
  if (earlier && (await hold(earlier, AbortSignal.timeout(HANDOVER_MS)))) return earlier;
  const id = crypto.randomUUID();
  inSession((storage) => storage.setItem(SESSION_KEY, id));
  await hold(id);
  return id;
}

/** This tab's id. A reload keeps it, and no other open tab has it. */
export function thisTab(): Promise<string> {
  return (claimed ??= claim());
}

export async function openTabs(): Promise<Set<string>> {
  const { held = [] } = await navigator.locks.query();
  return new Set(held.flatMap(({ name }) => (name?.startsWith(LOCK_PREFIX) ? [name.slice(LOCK_PREFIX.length)] : [])));
}
