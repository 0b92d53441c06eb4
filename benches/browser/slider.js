// Runs in the real page, and times one move of the n slider.

/** @param {string} name */
const element = (name) => /** @type {HTMLInputElement} */ (document.querySelector(`[data-testid="${name}"]`));

const nextFrame = () => new Promise(requestAnimationFrame);

/** A task queued from a frame's callback runs once that frame has been painted. */
const afterPaint = () => nextFrame().then(() => scheduler.postTask(() => {}, { priority: "user-blocking" }));

/**
 * Resolves when the document has the measured figures for n.
 * @param {number} n
 * @returns {Promise<void>}
 */
function moveTo(n) {
  const isShown = () =>
    element("result").dataset.state === "done" &&
    element("method").dataset.value === "measured" &&
    Math.ceil(Math.log2(Number(element("nonlinearity").dataset.value))) === n - 1;
  return new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (!isShown()) return;
      observer.disconnect();
      resolve();
    });
    observer.observe(document.body, { subtree: true, attributeFilter: ["data-state", "data-value"] });
    element("n").value = String(n);
    element("n").dispatchEvent(new Event("input", { bubbles: true }));
  });
}

/**
 * Comes from the size below. As in a drag, the move is delivered at the start of a frame.
 * @param {{n: number}} request
 */
export async function slide({ n }) {
  if (element("n").value !== String(n - 2)) await moveTo(n - 2);
  await afterPaint();
  await afterPaint();
  await nextFrame();
  const start = performance.now();
  await moveTo(n);
  const shownMs = performance.now() - start;
  await afterPaint();
  return { shownMs, paintedMs: performance.now() - start, nonlinearity: element("nonlinearity").dataset.value };
}
