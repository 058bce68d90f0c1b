/**
 * Version 1 of every lasting IndexedDB record. Never edit this to make a test pass: users have such records.
 * It runs in the page, and gives `[database, store, key, value]` for each.
 */
export function recordsOfVersion1(handle) {
  const bytes = (text) => new TextEncoder().encode(text);
  const stamp = (id) => ({ version: 1, id, vaultId: "v", time: 1773308520000 });
  const draft = (id, parts) => ["inlet-drafts", "drafts", id, { ...stamp(id), ...parts }];
  const hash = "3f2c3f8a";
  return [
    ["inlet-vaults", "vaults", "v", { version: 1, id: "v", name: "Yard", handle, opened: 1773308520000 }],
    draft('v/run/sown/[{"value":"peas"},"2026-03-12"]', {
      ...{
        kind: "run",
        choiceId: "sown",
        presets: { value: "peas" },
        now: "2026-03-12",
        answers: { rows: "3", day: "soon" },
      },
      attachments: [{ id: "a", name: "row.png", blob: new Blob(["png"], { type: "image/png" }), key: "value" }],
    }),
    draft("v/note/Note.md", { kind: "note", path: "Note.md", base: "after", text: "after, edited" }),
    draft("v/choice/new", { kind: "choice", choice: { id: "new", name: "Half made", type: "Capture" } }),
    [
      ...["inlet-inbox", "shares", "s"],
      {
        version: 1,
        id: "s",
        time: 1773308520000,
        title: "Pears",
        text: "",
        url: "https://example.org/",
        html: "<b>ripe</b>",
        isPage: false,
        author: "Bo",
        site: "Example",
        files: [new File(["jpg"], "pear.jpg")],
      },
    ],
    [
      "inlet-journal",
      "journal",
      "entry/j",
      {
        ...stamp("j"),
        label: "Old save",
        state: "saved",
        paths: ["Old.md"],
        folders: [],
        bytes: 11,
        origin: { draftId: "gone", shareId: "t" },
      },
    ],
    [
      "inlet-saved-shares",
      "shares",
      "1773308520000/t",
      { version: 1, id: "t", time: 1773308520000, title: "Plums", text: "", url: "", files: [] },
    ],
    ["inlet-journal", "journal", "changes/j", [{ path: "Old.md", before: bytes("before"), after: bytes("after") }]],
    ["inlet-approvals", "approvals", hash, { version: 1, hash, name: "s.js", network: true, time: 1773308520000 }],
  ];
}
