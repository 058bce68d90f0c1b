/** Loads a value once for each key. A load that fails is tried again the next time. */
export function once<T>(cache: Map<string, Promise<T>>, key: string, load: () => Promise<T>): Promise<T> {
  let loading = cache.get(key);
  if (!loading) {
    cache.set(key, (loading = load()));
    loading.catch(() => cache.delete(key));
  }
  return loading;
}
