/** What a reader would object to in the picture. Runs in the page, given its `.canvas`. */
export function measureLabels(canvas) {
  const view = canvas.getBoundingClientRect();
  const labels = [...canvas.querySelectorAll("text")].map((text) => ({
    text: text.textContent,
    box: text.getBoundingClientRect(),
    size: parseFloat(getComputedStyle(text).fontSize) * text.getScreenCTM().a,
    isName: text.classList.contains("label"),
  }));
  const touch = (a, b) =>
    a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  const isInView = ({ left, right, top, bottom }) =>
    left >= view.left && right <= view.right && top >= view.top && bottom <= view.bottom;
  return {
    count: labels.length,
    outOfView: labels.filter(({ box }) => !isInView(box)).length,
    smallestName: Math.min(...labels.filter(({ isName }) => isName).map(({ size }) => size)),
    overlapping: labels
      .filter((one) => labels.some((other) => one !== other && touch(one.box, other.box)))
      .map(({ text }) => text),
  };
}
