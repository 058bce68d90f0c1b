/**
 * The labels that only colour a block of code. It is a list of what is safe, since any plugin can claim any other label
 * and run the block, as Dataview, Tasks and Bases do.
 */
const LANGUAGES = new Set(
  `abap actionscript ada agda apache apacheconf apex apl applescript arduino asciidoc asm assembly astro autohotkey awk
  bash basic bat batch bibtex c c# c++ cjs clj clojure cmake cmd cobol coffee coffeescript conf console coq cpp crystal
  cs csharp css csv cuda cypher d dart delphi diff django docker dockerfile dotenv ebnf ejs elisp elixir elm env erb
  erlang ex f# fish fortran fsharp gdscript gherkin git gleam glsl go golang gql gradle graphql groovy h haml handlebars
  haskell haxe hbs hcl hlsl hs html http idris ini java javascript jinja jinja2 jq js json json5 jsonc jsonl jsx julia
  kotlin kt latex lean lean4 less liquid lisp llvm log lua make makefile markdown markup matlab md mdx mermaid mjs nasm
  nginx nim nix objc objective-c objectivec ocaml odin pascal patch perl php plain plaintext plsql postgresql powershell
  prisma prolog properties proto protobuf ps1 pug purescript py pycon python python3 qml r racket rb regex rs rst ruby
  rust sas sass scala scheme scss sed sh shell shell-session shellscript smalltalk sml solidity sparql sql stata stylus
  svelte svg swift tcl terminal terraform tex text tf toml ts tsx turtle twig txt typescript typst v vb vba vbnet
  verilog vhdl vim vue wasm wat wgsl x86asm xaml xml xquery yaml yml zig zsh`.split(/\s+/),
);

/** The first word of a page's label for its code if that is a language, and otherwise nothing. */
export function safeLanguage(label: string): string {
  const [word = ""] = label.trim().split(/\s/, 1);
  if (LANGUAGES.has(word.toLowerCase())) return word;
  return /^(dataview|datacore)[jt]sx?$/i.test(word) ? word.slice(8) : "";
}
