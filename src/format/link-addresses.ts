import { type Piece, Skeleton, slotOf } from "./pieces";

/** A wikilink up to its alias, or a Markdown link's address. */
const ADDRESS = /(?<=\[\[)[^[\]|\n]+?(?=\\?\||]])|(?<=]\(<)[^<>\n]+(?=>\))|(?<=]\()[^<()\n]+(?=\))/g;

type Rename = (name: string) => string | undefined;

function renamedPath(path: string, rename: Rename): string {
  const renamed = (name: string): string =>
    rename(name) ?? name.replace(/^.+(?=\.md$)/i, (stem) => rename(stem) ?? stem);
  return path.split("/").map(renamed).join("/");
}

/** Tried whole first, since a name that had to be cleaned may itself hold a `#`. */
function renamedAddress(address: string, rename: Rename): string {
  for (let end = address.length; end > 0; end = address.lastIndexOf("#", end - 1)) {
    const renamed = renamedPath(address.slice(0, end), rename);
    if (renamed !== address.slice(0, end)) return renamed + address.slice(end);
  }
  return address;
}

/** Points the links that a template or its code builds at the names that `rename` gives. Links that the user typed stay. */
export function withRenamedLinks(pieces: Piece[], rename: Rename): Piece[] {
  const skeleton = new Skeleton(
    pieces.map((piece) => {
      if (typeof piece === "string" || piece.origin === "answer" || typeof piece.value !== "string") return piece;
      const text = piece.text.replace(ADDRESS, (address) => renamedAddress(address, rename));
      return text === piece.text ? piece : { ...piece, text, value: text };
    }),
  );
  const result: Piece[] = [];
  let position = 0;
  for (const { 0: found, index } of skeleton.text.matchAll(ADDRESS)) {
    const address = skeleton.fill(found);
    const renamed = renamedAddress(address, rename);
    if (renamed === address) continue;
    const isBare = skeleton.text[index - 1] === "(";
    const slot = slotOf(isBare ? renamed.replaceAll(" ", "%20") : renamed, "name");
    result.push(...skeleton.piecesIn(skeleton.text.slice(position, index)), slot);
    position = index + found.length;
  }
  return [...result, ...skeleton.piecesIn(skeleton.text.slice(position))];
}
