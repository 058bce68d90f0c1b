export function nothing(): undefined {
  return undefined;
}

/** Removing a listener and announcing an event change no file. Listening is left out: no listener would be called. */
export const EVENTS = { off: nothing, offref: nothing, trigger: nothing };
