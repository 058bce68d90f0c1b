function capture(name: string, captureTo: string, format: string, more: object = {}): object {
  return { id: `demo:${name}`, name, type: "Capture", captureTo, format: { enabled: true, format }, ...more };
}

function template(name: string, templatePath: string, format: string, folders: string[], more: object = {}): object {
  const folder = { enabled: true, folders };
  return {
    id: `demo:${name}`,
    name,
    type: "Template",
    templatePath,
    fileNameFormat: { enabled: true, format },
    folder,
    ...more,
  };
}

function under(after: string): object {
  return {
    insertAfter: {
      enabled: true,
      after,
      insertAtEnd: true,
      createIfNotFound: true,
      createIfNotFoundLocation: "bottom",
    },
  };
}

const inToday = {
  createFileIfItDoesntExist: { enabled: true, createWithTemplate: true, template: "Templates/Day.md" },
};

/** Between them, these choices use every kind of input. */
export const DEMO_CHOICES = [
  capture("Journal entry", "Journal/{{DATE}}.md", "- {{TIME}} {{VALUE|label:What happened?}}\\n", {
    ...inToday,
    ...under("## Log"),
  }),
  capture(
    "Task",
    "Tasks.md",
    "- [ ] {{VALUE|label:Task}} {{VALUE:🔽,🔼,⏫|text:Low,Normal,High|name:priority|label:Priority|default:🔼}}{{VDATE:Due,[ 📅 ]YYYY-MM-DD|optional}}\\n",
    { insertAfter: { enabled: true, promptHeading: true, insertAtEnd: true } },
  ),
  template("Book", "Templates/Book.md", "{{VALUE:title|label:Title}}", ["Books"]),
  template("Recipe", "Templates/Recipe.md", "{{VALUE:dish|label:Dish}}", ["Recipes"]),
  template("Meeting", "Templates/Meeting.md", "{{VDATE:When,YYYY-MM-DD|today}} {{VALUE:topic|label:Topic}}", [
    "Meetings/Garden club",
    "Meetings/Work",
  ]),
  capture("Note on a person", "People/", "- {{DATE}}: {{VALUE|label:What to remember}}\\n", {
    ...under("## Notes"),
    createFileIfItDoesntExist: { enabled: true },
  }),
  capture("Idea for the garden", "Garden plan.canvas", "- {{VALUE|label:Idea}}", {
    captureToCanvasNodeId: "ideas",
    prepend: true,
  }),
  {
    id: "demo:more",
    name: "More",
    type: "Multi",
    choices: [
      capture("Formula", "Formulas.md", "## {{VALUE:name|label:Name}}\\n$$\\n{{MVALUE}}\\n$$\\n", { prepend: true }),
      capture("Glass of water", "Journal/{{DATE}}.md", "- {{TIME}} 💧\\n", { ...inToday, ...under("## Log") }),
      {
        id: "demo:next-book",
        name: "Pick my next book",
        type: "Macro",
        macro: {
          commands: [
            { id: "1", name: "next-book", type: "UserScript", path: "Scripts/next-book.js" },
            {
              id: "2",
              name: "Add the task",
              type: "NestedChoice",
              choice: capture("Add the task", "Tasks.md", "- [ ] Read [[{{VALUE:book}}]]\\n", under("## Soon")),
            },
          ],
        },
      },
    ],
  },
];
