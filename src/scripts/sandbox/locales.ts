import moment from "moment";

/** Registers Moment's languages from the text of their bundle. The language in use stays. */
export function defineLocales(source: string): void {
  const inUse = moment.locale();
  const define = (0, eval)(`(function (exports, module, require) {${source}\n})`) as (...scope: unknown[]) => void;
  define({}, {}, () => moment);
  moment.locale(inUse);
}
