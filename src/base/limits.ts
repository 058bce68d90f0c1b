const MB = 1024 * 1024;

/** The limits on what a run reads, writes, takes and keeps. `docs/reliability.md` states them for users. */
export const LIMITS = {
  noteBytes: 32 * MB,
  frontMatterLength: MB,
  attachmentBytes: 200 * MB,
  unpackedZipBytes: 2048 * MB,
  yamlDepth: 64,
  yamlAliases: 100,
  includeDepth: 16,
  expandedLength: 32 * MB,
  tokenCount: 100_000,
  choiceDepth: 16,
  scriptSeconds: 15,
  previewSeconds: 1,
  nameBytes: 230,
  historyEntries: 100,
  historyBytes: 128 * MB,
} as const;

export function megabytes(bytes: number): string {
  return `${Math.ceil(bytes / MB)} MB`;
}
