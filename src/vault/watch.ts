/** Paths that changed, or `undefined` if the browser cannot say which. */
export type ChangeListener = (paths: string[] | undefined) => void;

/** Reports outside changes, a batch at a time. Gives a function that stops, or `undefined` where it cannot watch. */
export async function watchFolder(
  root: FileSystemDirectoryHandle,
  listener: ChangeListener,
): Promise<(() => void) | undefined> {
  if (typeof FileSystemObserver === "undefined") return undefined;
  let paths: Set<string> | undefined = new Set();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const flush = (): void => {
    const batch = paths && [...paths];
    paths = new Set();
    timer = undefined;
    if (batch?.length !== 0) listener(batch);
  };
  const observer = new FileSystemObserver((records) => {
    for (const record of records) {
      if (record.type === "unknown" || record.type === "errored") paths = undefined;
      for (const parts of [record.relativePathComponents, record.relativePathMovedFrom]) {
        if (parts && !parts.at(-1)?.endsWith(".crswap")) paths?.add(parts.join("/"));
      }
    }
    timer ??= setTimeout(flush, 60);
  });
  const asked = performance.now();
  try {
    await observer.observe(root, { recursive: true });
  } catch {
    return undefined;
  }
  // Just after the browser starts, this takes seconds, and what changed meanwhile is never reported.
  if (performance.now() - asked > 100) listener(undefined);
  return () => {
    clearTimeout(timer);
    observer.disconnect();
  };
}
