// The street map. Nothing is requested until it is turned on.
const TILE_PIXELS = 256;
const MAX_TILE_ZOOM = 19;
const MAX_KEPT_TILES = 500;
/** Tiles are asked for once the view has rested, since a tile server's capacity is shared. */
const TILE_DELAY_MS = 120;
const REFUSALS = [401, 403, 418, 429];
const tiles = new Map();
let streetsOn = false;
let streetsChecked = false;
let streetsRefused = false;
let tileTimer;

function toggleStreets() {
  streetsOn = !streetsOn;
  streetsChecked = streetsRefused = false;
  tiles.clear();
  clearTimeout(tileTimer);
  element("streets").setAttribute("aria-pressed", streetsOn);
  element("credit").hidden = !streetsOn;
  element("streets-note").hidden = true;
  repaint();
}

function tileAddress(zoom, column, row) {
  const side = 2 ** zoom;
  return data.tiles.address.replaceAll("{z}", zoom).replaceAll("{x}", ((column % side) + side) % side).replaceAll("{y}", row);
}

function adviseOnStreets(what) {
  element("streets-note").hidden = !streetsOn;
  element("streets-note").textContent = `${what} ` + (location.protocol === "file:"
    ? "Some servers refuse a page that is opened as a file: put it on a web server, or make it with --tiles."
    : "Check the connection, or make the page with --tiles.");
}

const adviseOfFailure = () => adviseOnStreets(`The street map did not load from ${data.tiles.host}.`);

/** A refusal may come as a picture, which an image shows like any other. Only a fetch sees its status, if the server lets it. */
async function checkForRefusal(address) {
  streetsChecked = true;
  try {
    const reply = await fetch(address, { referrerPolicy: "origin" });
    await reply.blob();
    streetsRefused = REFUSALS.includes(reply.status);
    if (!streetsRefused) return;
    clearTimeout(tileTimer);
    adviseOfFailure();
    repaint();
  } catch {
    if (location.protocol === "file:" && element("streets-note").hidden) adviseOnStreets("Do the tiles show a refusal and no streets?");
  }
}

function loadTile(address) {
  const image = new Image();
  image.referrerPolicy = "origin";
  image.onload = repaint;
  image.onerror = adviseOfFailure;
  image.src = address;
  tiles.set(address, image);
  if (tiles.size > MAX_KEPT_TILES) tiles.delete(tiles.keys().next().value);
}

/** Until a tile has come, the part of a coarser one that covers it stands in. */
function drawTile(pen, zoom, column, row, size) {
  const [left, top] = [Math.round(view.x + column * size), Math.round(view.y + row * size)];
  const [width, height] = [Math.round(view.x + (column + 1) * size) - left, Math.round(view.y + (row + 1) * size) - top];
  for (let up = 0; up <= Math.min(4, zoom); up++) {
    const image = tiles.get(tileAddress(zoom - up, column >> up, row >> up));
    if (image?.complete && image.naturalWidth) {
      const [part, mask] = [image.naturalWidth / 2 ** up, 2 ** up - 1];
      pen.drawImage(image, (column & mask) * part, (row & mask) * part, part, part, left, top, width, height);
      return;
    }
  }
}

function drawStreets(pen) {
  if (!streetsOn || streetsRefused) return;
  const zoom = Math.max(0, Math.min(MAX_TILE_ZOOM, Math.round(Math.log2(view.scale / TILE_PIXELS))));
  const size = view.scale / 2 ** zoom;
  const missing = new Set();
  // By a coarser tile of the view, which is not fetched twice.
  const coarser = Math.max(0, zoom - 1);
  if (!streetsChecked) checkForRefusal(tileAddress(coarser, ...[map.clientWidth / 2 - view.x, map.clientHeight / 2 - view.y].map((at) => Math.floor((at / view.scale) * 2 ** coarser))));
  // Faded, so that the tour stands out.
  pen.globalAlpha = 0.6;
  for (let row = Math.max(0, Math.floor(-view.y / size)); row < 2 ** zoom && view.y + row * size < map.clientHeight; row++) {
    for (let column = Math.floor(-view.x / size); view.x + column * size < map.clientWidth; column++) {
      drawTile(pen, zoom, column, row, size);
      if (!tiles.has(tileAddress(zoom, column, row))) missing.add(tileAddress(zoom, column, row));
    }
  }
  pen.globalAlpha = 1;
  clearTimeout(tileTimer);
  tileTimer = setTimeout(() => missing.forEach(loadTile), TILE_DELAY_MS);
}
