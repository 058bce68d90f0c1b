export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count.toLocaleString()} ${count === 1 ? noun : plural}`;
}

export function fileSize(bytes: number): string {
  return bytes < 1024 * 1024 ? `${Math.ceil(bytes / 1024)} kB` : `${(bytes / 1024 / 1024).toFixed(1)} MB`;
}

export function when(time: number): string {
  const isToday = new Date(time).toDateString() === new Date().toDateString();
  return new Date(time).toLocaleString(undefined, { dateStyle: isToday ? undefined : "medium", timeStyle: "short" });
}

export function timeOfDay(time: number): string {
  return new Date(time).toLocaleTimeString(undefined, { timeStyle: "short" });
}

export function startOfToday(): number {
  return new Date().setHours(0, 0, 0, 0);
}

export function dayName(time: number): string {
  const today = startOfToday();
  const day = new Date(time).setHours(0, 0, 0, 0);
  if (day === today) return "Today";
  if (day === new Date(today - 1).setHours(0, 0, 0, 0)) return "Yesterday";
  return new Date(time).toLocaleDateString(undefined, { dateStyle: "full" });
}

/** A text on one line, cut to about `length` characters. */
export function excerpt(text: string, length = 80): string {
  const line = [
    ...text
      .trim()
      .slice(0, length * 4)
      .replace(/\s+/g, " "),
  ];
  return line.length > length ? `${line.slice(0, length).join("").trimEnd()}…` : line.join("");
}

/** The form in which typed text is searched for: letter case and accents do not count. */
export function plainLetters(text: string): string {
  return text
    .toLowerCase()
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "");
}
