export interface Formula {
  tex: string;
  isBlock: boolean;
}

/** The parts of MathJax 3 and 4 that are read. */
interface MathJaxPage {
  MathJax?: {
    startup?: {
      document?: {
        math?: Iterable<{ math: string; display: boolean | null; typesetRoot?: Node; inputJax?: { name: string } }>;
      };
    };
  };
}

/**
 * The TeX of each element that MathJax has drawn, and `null` for an element that repeats one.
 * Part of the bookmarklet: it must name nothing outside itself.
 */
export function liveFormulas(): Map<Node, Formula | null> {
  const formulas = new Map<Node, Formula | null>();
  for (const script of document.querySelectorAll<HTMLScriptElement>("script[type^='math/tex']")) {
    const frame = document.getElementById(`${script.id}-Frame`);
    const drawn = frame?.closest(".MathJax_Display,.MathJax_SVG_Display,.MJXc-Display") ?? frame ?? script;
    const preview = drawn.previousElementSibling;
    if (preview?.matches(".MathJax_Preview")) formulas.set(preview, null);
    formulas.set(script, null).set(drawn, { tex: script.text, isBlock: script.type.includes("display") });
  }
  try {
    for (const item of (window as MathJaxPage).MathJax?.startup?.document?.math ?? []) {
      if (item.typesetRoot && item.inputJax?.name === "TeX" && item.display !== null)
        formulas.set(item.typesetRoot, { tex: item.math, isBlock: item.display });
    }
  } catch {
    // The page's `MathJax` is something else. Its formulas are read from what is drawn.
  }
  return formulas;
}
