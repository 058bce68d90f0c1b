// Short ways to write choices in QuickAdd's shape.

export function capture(format, more = {}) {
  return { id: "run", name: "Run", type: "Capture", captureTo: "Log.md", format: { enabled: true, format }, ...more };
}

export function template(more = {}, name = "Out") {
  return {
    id: "run",
    name: "Run",
    type: "Template",
    templatePath: "Mold.md",
    fileNameFormat: { enabled: true, format: name },
    ...more,
  };
}

export function macro(...commands) {
  return {
    id: "macro",
    name: "Run",
    type: "Macro",
    macro: { commands: commands.map((command, index) => ({ id: `step${index}`, ...command })) },
  };
}

export const script = (path, more = {}) => ({ type: "UserScript", name: path.replace(/\.\w+$/, ""), path, ...more });
export const nested = (choice) => ({ type: "NestedChoice", name: "Inner", choice: { ...choice, name: "Inner" } });
export const named = (name, choice) => ({ ...choice, id: name, name });
export const creating = { createFileIfItDoesntExist: { enabled: true } };
export const after = (line, more = {}) => ({ insertAfter: { enabled: true, after: line, ...more } });
export const ifExists = (mode) => ({ fileExistsBehavior: { kind: "apply", mode } });
