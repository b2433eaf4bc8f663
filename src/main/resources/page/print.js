// Paper: the drawing is made anew at the sheet's size, so that its numbers are not shrunk with it.
const PRINT_SHARPNESS = 3;
const PRINTED_NUMBER_SIZE = 13;
let isPrinting = false;
let onScreen;

function redraw() {
  drawn.order = null;
  paint();
}

/** The stops are those that the view is fitted to, if it is. */
function layOutForPaper(stops) {
  if (isPrinting) return;
  const [width, height] = [map.clientWidth, map.clientHeight];
  onScreen = { view: { ...view }, numberSize, sharpness };
  [isPrinting, numberSize, sharpness] = [true, PRINTED_NUMBER_SIZE, PRINT_SHARPNESS];
  document.body.classList.add("printing");
  if (stops) fitView(stops);
  else moveView(Math.min(map.clientWidth / width, map.clientHeight / height), width / 2, height / 2, (map.clientWidth - width) / 2, (map.clientHeight - height) / 2);
  redraw();
  element("left-out").open = true;
  listLeftOut(MAX_PRINTED_ROWS);
  if (!fleet && positions <= MAX_PRINTED_ROWS) listRows(0, positions);
}

function layOutForScreen() {
  if (!isPrinting) return;
  isPrinting = false;
  ({ numberSize, sharpness } = onScreen);
  Object.assign(view, onScreen.view);
  document.body.classList.remove("printing");
  redraw();
  if (!fleet) listRows(firstRow);
  listLeftOut();
}
