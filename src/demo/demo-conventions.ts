const BOARD = `---

kanban-plugin: board

---

## To do

- [ ] Fix the cold frame's hinge
- [ ] Turn the compost


## Doing (2)

- [ ] Dig over the west bed


## Done

**Complete**
- [x] Order seed potatoes


%% kanban:settings
\`\`\`
{"kanban-plugin":"board"}
\`\`\`
%%`;

const BASE = `filters:
  and:
    - file.inFolder("Books")
    - file.hasTag("book")
views:
  - type: table
    name: To read
    filters:
      and:
        - status == "to read"
    order:
      - file.name
      - author
      - pages
      - owned
`;

const CLASS = `---
version: "2.14"
filesPaths: Harvests
fields:
  - { id: crop01, name: crop, type: File, path: "", options: { dvQueryString: dv.pages('"Plants"') } }
  - { id: date01, name: picked, type: Date, path: "", options: {} }
  - { id: kilo01, name: kilos, type: Number, path: "", options: { min: 0, max: 50, step: 0.1 } }
  - id: use001
    name: use
    type: Select
    path: ""
    options: { sourceType: ValuesList, valuesList: { "1": eaten, "2": stored, "3": given away } }
---
`;

function plugin(id: string, settings: object): [string, string] {
  return [`.obsidian/plugins/${id}/data.json`, JSON.stringify(settings, null, 2)];
}

/** One of each thing that a vault declares besides its choices: weekly notes, tasks, a board, a base and a class. */
export const DEMO_CONVENTIONS: [path: string, text: string][] = [
  plugin("periodic-notes", { weekly: { enabled: true, folder: "Journal/Weeks", template: "Journal/Week template" } }),
  plugin("calendar", { weekStart: "monday", localeOverride: "en" }),
  ["Journal/Week template.md", "# {{monday:D MMMM}} to {{sunday:D MMMM}}\n\n## Plans\n\n## Looking back\n"],
  plugin("obsidian-tasks-plugin", { setCreatedDate: true }),
  ["Garden jobs.md", BOARD],
  ["Library.base", BASE],
  plugin("metadata-menu", { classFilesPath: "Classes/" }),
  ["Classes/Harvest.md", CLASS],
];
