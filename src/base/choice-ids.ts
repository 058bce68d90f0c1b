// The built-in choices that both the page and the engine name. Links and `.inlet.json` hold these ids.

export const WEB_CLIP_ID = "inlet:web-clip";
export const ADD_TO_NOTE_ID = "inlet:add-to-note";
