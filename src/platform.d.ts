// Browser features that TypeScript's own libraries do not describe yet.

interface FileSystemHandle {
  queryPermission?(options: { mode: "readwrite" }): Promise<PermissionState>;
  requestPermission?(options: { mode: "readwrite" }): Promise<PermissionState>;
}

// The page's library lacks this, and `vault/` is checked for both the page and the workers.
interface FileSystemFileHandle {
  createSyncAccessHandle(): Promise<FileSystemSyncAccessHandle>;
}

interface FileSystemSyncAccessHandle {
  write(bytes: Uint8Array, options: { at: number }): number;
  truncate(size: number): void;
  flush(): void;
  close(): void;
}

interface FileSystemChangeRecord {
  type: "appeared" | "disappeared" | "modified" | "moved" | "unknown" | "errored";
  relativePathComponents: string[];
  relativePathMovedFrom: string[] | null;
}

declare class FileSystemObserver {
  constructor(callback: (records: FileSystemChangeRecord[]) => void);
  observe(handle: FileSystemHandle, options?: { recursive?: boolean }): Promise<void>;
  disconnect(): void;
}

interface Window {
  showDirectoryPicker?(options?: { id?: string; mode?: "readwrite" }): Promise<FileSystemDirectoryHandle>;
  launchQueue?: { setConsumer(consumer: (launch: { targetURL?: string }) => void): void };
}

declare module "moment/dist/locale/*";
