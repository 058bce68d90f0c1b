/** What reading code tells of it, without running it. It is plain data. */
export interface CodeFacts {
  usesNetwork: boolean;
  /**
   * How much of the vault the sandbox must be sent, since Obsidian's API for it is synchronous. Each includes those before
   * it. `metadata` is what the index knows; `tags` needs the text of the notes that have any, and `structure` that of all.
   */
  vaultDetail: "none" | "files" | "metadata" | "tags" | "structure";
  /** It may ask Moment for a language. */
  usesLocales?: true;
  usesCurrentNote: boolean;
  /** It may put a question to the user, itself or through what it starts. */
  mayAsk: boolean;
  /** It may export `quickadd.inputs`, which only loading it can tell for sure. */
  mayDeclareInputs: boolean;
  /** What it needs of Obsidian itself, each in words that follow "needs". */
  obsidianNeeds: string[];
  /** The names that it hands to `executeChoice` as literals. */
  choicesRun: string[];
  /** The links that it hands to `tp.file.include` and `find_tfile` as literals. */
  templatesNamed: string[];
  /** What it may hand to `require` or import, of the vault's files. */
  modulesNamed: string[];
  /** The ids that it hands to `executeCommandById`. */
  commandsRun: string[];
  /** The paths that it hands to `applyTemplateToActiveFile`. */
  templatesApplied: string[];
  /** The members of `tp.user` that it names outright. */
  userFunctions: string[];
  /** The names that may be those of `tp.user` scripts. Empty if it never reaches for `user`. */
  userScriptNames: string[];
  /** Absent if it cannot set a variable. `setsAny` means that it sets some whose names are not in its text. */
  variables?: { words: string[]; setsAny: boolean };
}

/**
 * Whether code may set the variable that an input reads. Case is ignored, and any character may stand for one that a
 * name in code cannot hold. The unnamed value is supplied only by code that names it.
 */
export function maySupply({ variables }: CodeFacts, key: string, isUnnamed: boolean): boolean {
  if (!variables) return false;
  if (variables.setsAny && !isUnnamed) return true;
  const name = key.replace(/[^\p{L}\p{N}_]/gu, ".");
  const mention = new RegExp(`(?<![\\p{L}\\p{N}_])${name}(?![\\p{L}\\p{N}_])`, "iu");
  return variables.words.some((word) => mention.test(word));
}
