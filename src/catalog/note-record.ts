import { LIMITS, megabytes } from "../base/limits";
import { messageOf } from "../base/refusal";
import { noFacts, type NoteFacts, readNoteFacts } from "../markdown/note-facts";
import { decodeText } from "../vault/encoding";
import { type Bytes, bytesOf } from "../vault/storage";

export interface NoteRecord extends NoteFacts {
  path: string;
  size: number;
  modified: number;
}

export function blankRecord(path: string): NoteRecord {
  return { ...noFacts(), path, size: 0, modified: 0 };
}

function unreadable(path: string, size: number, modified: number, message: string): NoteRecord {
  return { ...blankRecord(path), size, modified, problem: { line: 0, message } };
}

export function recordOfBytes(path: string, bytes: Bytes, modified: number): NoteRecord {
  try {
    const record = { ...readNoteFacts(decodeText(bytes, path).text), path, size: bytes.length, modified };
    // A substring keeps the whole note's text alive. The copy that JSON makes does not.
    return JSON.parse(JSON.stringify(record)) as NoteRecord;
  } catch (error) {
    return unreadable(path, bytes.length, modified, messageOf(error));
  }
}

/** A note that is too large or not text is still listed, with the reason in `problem`. */
export async function recordOfFile(path: string, file: File): Promise<NoteRecord> {
  if (file.size <= LIMITS.noteBytes) return recordOfBytes(path, await bytesOf(file), file.lastModified);
  return unreadable(path, file.size, file.lastModified, `It is larger than ${megabytes(LIMITS.noteBytes)}.`);
}
