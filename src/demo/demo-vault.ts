import { formatDate } from "../format/dates";
import type { Bytes } from "../vault/storage";
import { DEMO_CHOICES } from "./demo-choices";
import { DEMO_CONVENTIONS } from "./demo-conventions";

const TEMPLATES = {
  "Templates/Day.md": "# {{date:dddd, D MMMM}}\n\n## Log\n",
  "Templates/Book.md": `---
author: "{{FIELD:author|folder:Books|label:Author}}"
status: {{VALUE:to read,reading,finished|name:status|label:Status}}
rating: {{VALUE:rating|type:slider|min:1|max:5|optional|label:Rating}}
pages: {{VALUE:pages|label:Pages|optional}}
owned: {{VALUE:owned|type:checkbox|label:On my shelf}}
started: {{VDATE:Started,YYYY-MM-DD|optional}}
tags: {{FIELD:tags|folder:Books|multi|default:book|label:Tags}}
recommended by: "{{FILE:People|link|optional|label:Recommended by}}"
---
# {{TITLE}}

{{VALUE:thoughts|type:multiline|optional|label:Thoughts}}
`,
  "Templates/Recipe.md": `---
cuisine: {{VALUE:Italian,Japanese,Lebanese|custom|name:cuisine|label:Cuisine}}
serves: {{VALUE:serves|type:number|min:1|default:4|label:Serves}}
diet: {{VALUE:vegetarian,vegan,gluten-free|multi|name:diet|label:Diet}}
added: <% tp.date.now() %>
---
# {{TITLE}}

## Ingredients
{{VALUE:ingredients|type:multiline|label:Ingredients}}

## Method
`,
  "Templates/Meeting.md": `---
date: {{VDATE:When,YYYY-MM-DD}}
with: {{FILE:People|multi|link|label:With}}
---
# {{VALUE:topic}}

{{VALUE:notes|type:multiline|optional|label:Notes}}
`,
  // No token and no choice: its blanks alone make the form.
  "Templates/Plant.md": `---
bed:
sown:
rows:
hardy:
pests: []
tags: [plant]
---
water::

## Notes
`,
  "Scripts/next-book.js": `module.exports = async ({ app, quickAddApi, variables }) => {
  const dv = app.plugins.plugins.dataview.api;
  const unread = dv.pages('"Books"').where((page) => page.status === "to read");
  const titles = unread.map((page) => page.file.name).array();
  variables.book = await quickAddApi.suggester(titles, titles, "Book to read next");
};
`,
};

const BOOKS: [
  title: string,
  author: string,
  status: string,
  rating: string,
  pages: number,
  tag: string,
  thought: string,
][] = [
  [
    "Middlemarch",
    "George Eliot",
    "finished",
    "5",
    880,
    "novel",
    "Slow for a hundred pages, and then I missed my stop.",
  ],
  ["Silas Marner", "George Eliot", "to read", "", 230, "novel", "For the winter holidays."],
  ["Persuasion", "Jane Austen", "finished", "4", 250, "novel", "The letter near the end is worth the whole book."],
  [
    "The Voyage of the Beagle",
    "Charles Darwin",
    "reading",
    "4",
    430,
    "travel",
    "He eats nearly everything that he describes.",
  ],
  ["Walden", "Henry David Thoreau", "to read", "", 350, "nature", "Mentioned at the garden club."],
];

function bookNotes(): [string, string][] {
  return BOOKS.map(([title, author, status, rating, pages, tag, thought], index) => [
    `Books/${title}.md`,
    `---\nauthor: ${author}\nstatus: ${status}\nrating: ${rating}\npages: ${pages}\nowned: ${index % 2 === 0}\ntags:\n  - book\n  - ${tag}\n---\n# ${title}\n\n${thought}\n`,
  ]);
}

const PLANTS: [
  name: string,
  bed: string,
  sownDaysAgo: number,
  rows: number,
  hardy: boolean,
  pests: string,
  water: string,
][] = [
  ["Leek", "East", 120, 3, true, "rust, thrips", "weekly"],
  ["Kale", "East", 95, 2, true, "cabbage moth, slugs", "weekly"],
  ["Runner bean", "Fence", 60, 1, false, "slugs", "daily"],
];

function plantNotes(today: Date): [string, string][] {
  return PLANTS.map(([name, bed, sownDaysAgo, rows, hardy, pests, water]) => [
    `Plants/${name}.md`,
    `---\nbed: ${bed}\nsown: ${formatDate(today, { format: "YYYY-MM-DD", days: -sownDaysAgo })}\nrows: ${rows}\nhardy: ${hardy}\npests: [${pests}]\ntags: [plant]\n---\nwater:: ${water}\n\n## Notes\n`,
  ]);
}

const CANVAS = {
  nodes: [
    {
      id: "ideas",
      type: "text",
      text: "## Ideas\n- Rain barrel by the shed\n- Runner beans on the fence",
      x: 0,
      y: 0,
      width: 320,
      height: 200,
    },
    { id: "beds", type: "text", text: "## Beds\nEast: leeks\nWest: resting", x: 360, y: 0, width: 260, height: 200 },
    { id: "tasks", type: "file", file: "Tasks.md", x: 160, y: 240, width: 320, height: 140 },
  ],
  edges: [{ id: "edge", fromNode: "ideas", toNode: "tasks" }],
};

/** A small vault of made-up notes, whose journal ends yesterday. */
export function demoFiles(today: Date): [path: string, bytes: Bytes][] {
  const day = (days: number, log: string): [string, string] => [
    `Journal/${formatDate(today, { format: "YYYY-MM-DD", days })}.md`,
    `# ${formatDate(today, { format: "dddd, D MMMM", days })}\n\n## Log\n${log}`,
  ];
  const json = (value: object): string => JSON.stringify(value, null, 2);
  const files: [string, string][] = [
    ...Object.entries(TEMPLATES),
    ...DEMO_CONVENTIONS,
    ...bookNotes(),
    ...plantNotes(today),
    day(
      -1,
      "- 08:10 Frost on the leeks #garden\n- 21:30 Two more chapters of [[The Voyage of the Beagle]]\n\nmood:: calm\n",
    ),
    day(-2, "- 12:40 Lunch with [[Aunt Odile]], who brought [[Lentil soup]]\n\nmood:: cheerful\n"),
    [
      "People/Aunt Odile.md",
      "---\ntags: [person]\nbirthday: 1958-04-09\n---\n## Notes\n- Takes her tea without milk\n",
    ],
    [
      "People/Bo Lind.md",
      "---\ntags: [person]\naliases: [Bo]\nbirthday: 1987-11-23\n---\n## Notes\n- Has the key to the allotment gate\n",
    ],
    ["People/Nia Okafor.md", "---\ntags: [person]\nbirthday: 1991-06-02\n---\n## Notes\n- Runs the garden club\n"],
    [
      "Recipes/Lentil soup.md",
      "---\ncuisine: Lebanese\nserves: 4\ndiet: [vegan]\n---\n# Lentil soup\n\n## Ingredients\n- Red lentils\n- Cumin\n- Lemon\n\n## Method\nSimmer for 25 minutes.\n",
    ],
    [
      "Recipes/Mushroom risotto.md",
      "---\ncuisine: Italian\nserves: 2\ndiet: [vegetarian, gluten-free]\n---\n# Mushroom risotto\n\n## Ingredients\n- Rice\n- Mushrooms\n\n## Method\nStir, and keep stirring.\n",
    ],
    [
      "Tasks.md",
      "## Soon\n- [ ] Oil the shed door #garden\n- [x] Order seed potatoes\n\n## Someday\n- [ ] Learn to graft an apple tree\n",
    ],
    ["Formulas.md", "## Area of a round bed\n$$\nA = \\pi r^2\n$$\n"],
    ["Garden plan.canvas", json(CANVAS)],
    [".obsidian/daily-notes.json", json({ folder: "Journal", template: "Templates/Day" })],
    [".obsidian/templates.json", json({ folder: "Templates" })],
    [".obsidian/app.json", json({ attachmentFolderPath: "Attachments" })],
    [".obsidian/plugins/quickadd/data.json", json({ choices: DEMO_CHOICES })],
  ];
  return files.map(([path, text]) => [path, new TextEncoder().encode(text)]);
}
