// A vault of any size, the same for the same size: books, people, meetings, journal pages and plain prose.
import { writeFiles } from "../e2e/browser.js";

const SYLLABLES = "ba ce di fo gu ha je ki lo mu na pe qui ro su ta ve wi xo yu zan mer tol rin".split(" ");
const NOTES_PER_FOLDER = 250;

export function generateVault(dir, count) {
  let state = count;
  const below = (limit) => Math.floor(((state = (state * 48271) % 2147483647) / 2147483647) * limit);
  const several = (times, make, glue) => Array.from({ length: times }, make).join(glue);
  const wordOf = (number) => [1, 24, 576].map((unit) => SYLLABLES[Math.floor(number / unit) % 24]).join("");
  const words = (times) => several(times, () => wordOf(below(13_824)), " ");
  const prose = () => several(2 + below(4), () => `${words(20 + below(30))}.`, "\n\n");
  const day = () => new Date(Date.UTC(2016, 0, 1 + below(3650))).toISOString().slice(0, 10);
  const tag = () => wordOf(below(200));
  const person = () => {
    const number = below(count / 5);
    return `${wordOf(number)} ${wordOf(number * 7)}`;
  };
  const kinds = {
    Books: () =>
      `---\ntitle: ${words(3)}\nauthor: ${person()}\nrating: ${1 + below(5)}\nread: ${below(2) === 0}\nstarted: ${day()}\ntags:\n  - book\n  - ${tag()}\n---\n# ${words(3)}\n\n${prose()}\n`,
    People: () =>
      `---\naliases: [${words(1)}]\nborn: ${day()}\naddress:\n  town: ${tag()}\n  code: "0${below(9999)}"\n---\n${prose()}\n\nemployer:: [[${tag()}]]\n`,
    Meetings: () =>
      `---\ndate: ${day()}T09:30\nwith:\n  - "[[${person()}]]"\ntags: [meeting, ${tag()}]\n---\n## Notes\n\n${prose()}\n\n## Tasks\n\n${several(3, () => `- [ ] ${words(4)} [due:: ${day()}]`, "\n")}\n`,
    Journal: () => `---\ncreated: ${day()}\n---\nmood:: ${below(10)}\n\n${prose()} #${tag()}\n`,
    Loose: () => `# ${words(2)}\n\n${prose()} [[${words(2)}]]\n`,
  };
  const names = Object.keys(kinds);
  for (let index = 0; index < count; index++) {
    const kind = names[index % names.length];
    const folder = `${kind}/${Math.floor(index / names.length / NOTES_PER_FOLDER)}`;
    writeFiles(dir, { [`${folder}/${words(2)} ${index}.md`]: kinds[kind]() });
  }
}
