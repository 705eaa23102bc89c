// @ts-check
"use strict";

/** @typedef {{ x: number, y: number, width: number, height: number }} Box A part of the reference's grid, from pixel corners. */
/** @typedef {Box & { role: string, picture: HTMLCanvasElement }} Layer */

/** The two tints add up to white, so ground that agrees is grey. They stay distinct under common colour blindness. */
const ORANGE = "#ff8000", BLUE = "#007fff";
const MOST_ZOOM = 16, ZOOM_STEP = 1.6, PAN_STEP = 60, GRIP = 16, FLICKER_MS = 550;

/** @type {Record<string, { amount: string, hint: string }>} */
const MODES = {
  swipe: { amount: "Divider", hint: "Roads and shores should run straight across the divider." },
  flicker: { amount: "Speed", hint: "Nothing should move as the images alternate. At the lowest speed, Space swaps them." },
  checker: { amount: "Squares", hint: "Lines should continue from square to square." },
  overlay: { amount: "Balance", hint: "Ground that agrees is grey. Orange and blue fringes show misalignment; patches show change." },
};

const element = (/** @type {string} */ id) => /** @type {HTMLElement} */ (document.getElementById(id));
const pen = (/** @type {HTMLCanvasElement} */ canvas) => /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
const clamp = (/** @type {number} */ value, /** @type {number} */ low, /** @type {number} */ high) => Math.min(high, Math.max(low, value));

const form = /** @type {HTMLFormElement} */ (element("viewer"));
const view = /** @type {HTMLCanvasElement} */ (element("view"));
const crops = /** @type {HTMLButtonElement[]} */ ([...form.querySelectorAll(".crops button")]);
const size = { width: Number(form.dataset.width), height: Number(form.dataset.height) };
const sheet = document.createElement("canvas");
/** The centre of the view, and its magnification over the one that fits. */
const camera = { x: size.width / 2, y: size.height / 2, zoom: 1 };
/** @type {Layer[]} */
let layers = [];
/** @type {Map<number, { x: number, y: number }>} */
const pointers = new Map();
let swapped = false, draggingDivider = false, timer = 0;

const amount = () => form.amount.valueAsNumber / 100;
const fitScale = () => Math.min(view.clientWidth / size.width, view.clientHeight / size.height);
const scale = () => fitScale() * camera.zoom;
const otherRole = () => form.stage?.value ?? "sensed";

/** @param {string} address */
function load(address) {
  return new Promise((resolve, reject) => {
    const image = new Image();
    image.onload = () => resolve(image);
    image.onerror = reject;
    image.src = address;
  });
}

/**
 * @param {SVGImageElement} source
 * @returns {Promise<Layer>} The picture, transparent where it has no data.
 */
async function decode(source) {
  const image = await load(source.href.baseVal);
  const picture = Object.assign(document.createElement("canvas"), { width: image.width, height: image.height });
  pen(picture).drawImage(image, 0, 0);
  if (source.dataset.mask) {
    pen(picture).globalCompositeOperation = "destination-in";
    pen(picture).drawImage(await load(source.dataset.mask), 0, 0);
  }
  const [x, y, width, height] = ["x", "y", "width", "height"].map(name => Number(source.getAttribute(name)));
  return { role: source.dataset.role ?? "", picture, x, y, width, height };
}

/**
 * Draws one image on the shared sheet: its overview, then any crops that have more detail to show.
 * @param {string} role @param {Box} box @param {HTMLCanvasElement} target @param {string} [tint]
 */
function paint(role, box, target, tint) {
  Object.assign(sheet, { width: target.width, height: target.height });
  const context = pen(sheet), k = target.width / box.width;
  const [overview, ...details] = layers.filter(layer => layer.role === role);
  const magnification = (/** @type {Layer} */ layer) => k * layer.width / layer.picture.width;
  for (const layer of magnification(overview) > 2 || k >= 0.5 ? [overview, ...details] : [overview]) {
    /** @type {[number, number, number, number]} */
    const place = [(layer.x - box.x) * k, (layer.y - box.y) * k, layer.width * k, layer.height * k];
    context.imageSmoothingEnabled = magnification(layer) < 4 || layer.width > layer.picture.width;
    context.imageSmoothingQuality = "high";
    context.clearRect(...place);
    context.drawImage(layer.picture, ...place);
  }
  if (tint) {
    for (const [operation, colour] of [["destination-over", "#000"], ["multiply", tint]]) {
      context.globalCompositeOperation = /** @type {GlobalCompositeOperation} */ (operation);
      context.fillStyle = colour;
      context.fillRect(0, 0, sheet.width, sheet.height);
    }
  }
  return sheet;
}

/** The part of a canvas that shows the sensed image. @param {HTMLCanvasElement} canvas */
function sensedPart({ width, height }) {
  const part = new Path2D();
  if (form.mode.value === "swipe") {
    part.rect(Math.round(amount() * width), 0, width, height);
  } else if (form.mode.value === "checker") {
    const side = Math.ceil(Math.max(width, height) / (2 + amount() * 14) / (width < view.width / 2 ? 0.5 : 1));
    for (let row = 0; row * side < height; row++) {
      for (let column = 1 - row % 2; column * side < width; column += 2) {
        part.rect(column * side, row * side, side, side);
      }
    }
  } else if (swapped) {
    part.rect(0, 0, width, height);
  }
  return part;
}

/** @param {HTMLCanvasElement} canvas @param {Box} box */
function compare(canvas, box) {
  canvas.width = Math.max(1, Math.round(canvas.clientWidth * devicePixelRatio));
  canvas.height = Math.max(1, Math.round(canvas.clientHeight * devicePixelRatio));
  const context = pen(canvas);
  if (form.mode.value === "overlay") {
    context.globalCompositeOperation = "lighter";
    context.globalAlpha = Math.min(1, 2 - 2 * amount());
    context.drawImage(paint("reference", box, canvas, ORANGE), 0, 0);
    context.globalAlpha = Math.min(1, 2 * amount());
    context.drawImage(paint(otherRole(), box, canvas, BLUE), 0, 0);
    return;
  }
  context.drawImage(paint("reference", box, canvas), 0, 0);
  context.save();
  context.clip(sensedPart(canvas));
  context.clearRect(0, 0, canvas.width, canvas.height);
  context.drawImage(paint(otherRole(), box, canvas), 0, 0);
  context.restore();
  if (form.mode.value === "swipe") {
    const x = Math.round(amount() * canvas.width);
    context.fillStyle = "#ffd84d";
    context.fillRect(x - devicePixelRatio / 2, 0, devicePixelRatio, canvas.height);
    context.arc(x, canvas.height / 2, canvas === view ? 9 * devicePixelRatio : 0, 0, 2 * Math.PI);
    context.fill();
  }
}

function drawView() {
  const width = view.clientWidth / scale(), height = view.clientHeight / scale();
  const marginX = Math.min(width, size.width) / 2, marginY = Math.min(height, size.height) / 2;
  camera.x = clamp(camera.x, marginX, size.width - marginX);
  camera.y = clamp(camera.y, marginY, size.height - marginY);
  compare(view, { x: camera.x - width / 2, y: camera.y - height / 2, width, height });
  element("scale").textContent = `${Math.round(100 * scale())}%`;
  view.classList.toggle("zoomed", camera.zoom > 1);
}

/** @param {HTMLElement} crop @returns {Box} */
function boxOf({ dataset }) {
  return { x: Number(dataset.x), y: Number(dataset.y), width: Number(dataset.side), height: Number(dataset.side) };
}

function draw() {
  const mode = form.mode.value;
  form.dataset.mode = mode;
  element("hint").textContent = MODES[mode].hint;
  element("amount-name").textContent = MODES[mode].amount;
  element("first").textContent = mode === "flicker" && swapped ? "" : "Reference";
  element("second").textContent = mode === "flicker" && !swapped ? "" : otherRole() === "aligned" ? "Aligned" : "Sensed, as given";
  drawView();
  crops.forEach(crop => compare(/** @type {HTMLCanvasElement} */ (crop.firstElementChild), boxOf(crop)));
  clearTimeout(timer);
  if (mode === "flicker" && amount() > 0) {
    // Never more than three changes a second.
    timer = setTimeout(swap, FLICKER_MS * 2.5 ** (0.5 - amount()));
  }
}

function swap() {
  swapped = !swapped;
  draw();
}

/** Zooms about a point that is given in CSS pixels from the view's centre. @param {number} factor */
function zoomBy(factor, x = 0, y = 0) {
  const before = scale();
  camera.zoom = clamp(camera.zoom * factor, 1, Math.max(1, MOST_ZOOM / fitScale()));
  panBy(x * (scale() / before - 1), y * (scale() / before - 1));
}

/** @param {number} x @param {number} y */
function panBy(x, y) {
  camera.x += x / scale();
  camera.y += y / scale();
  drawView();
}

/** @param {MouseEvent} event */
function fromCentre(event) {
  return { x: event.offsetX - view.clientWidth / 2, y: event.offsetY - view.clientHeight / 2 };
}

/** @param {PointerEvent} event */
function drag(event) {
  const last = pointers.get(event.pointerId), now = fromCentre(event);
  if (!last) {
    return;
  }
  const other = [...pointers.values()].find(pointer => pointer !== last);
  pointers.set(event.pointerId, now);
  if (other) {
    const spread = Math.hypot(now.x - other.x, now.y - other.y) / Math.max(1, Math.hypot(last.x - other.x, last.y - other.y));
    zoomBy(spread, other.x, other.y);
  } else if (draggingDivider) {
    form.amount.value = 100 * event.offsetX / view.clientWidth;
    draw();
  } else {
    panBy(last.x - now.x, last.y - now.y);
  }
}

/** @type {Record<string, () => void>} */
const KEYS = {
  "+": () => zoomBy(ZOOM_STEP),
  "=": () => zoomBy(ZOOM_STEP),
  "-": () => zoomBy(1 / ZOOM_STEP),
  "0": () => zoomBy(0),
  " ": swap,
  ArrowLeft: () => panBy(-PAN_STEP, 0),
  ArrowRight: () => panBy(PAN_STEP, 0),
  ArrowUp: () => panBy(0, -PAN_STEP),
  ArrowDown: () => panBy(0, PAN_STEP),
};

function listen() {
  form.addEventListener("submit", event => event.preventDefault());
  form.addEventListener("input", ({ target }) => {
    if (/** @type {HTMLInputElement} */ (target).name === "mode") {
      form.amount.value = form.mode.value === "flicker" && matchMedia("(prefers-reduced-motion: reduce)").matches ? 0 : 50;
    }
    draw();
  });
  element("in").addEventListener("click", KEYS["+"]);
  element("out").addEventListener("click", KEYS["-"]);
  element("fit").addEventListener("click", KEYS["0"]);
  view.addEventListener("keydown", event => {
    if (event.key in KEYS && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      KEYS[event.key]();
    }
  });
  // A plain wheel scrolls the page until the picture has been clicked.
  view.addEventListener("wheel", event => {
    if (event.ctrlKey || document.activeElement === view) {
      event.preventDefault();
      zoomBy(event.deltaY < 0 ? 1.15 : 1 / 1.15, fromCentre(event).x, fromCentre(event).y);
    }
  }, { passive: false });
  view.addEventListener("dblclick", event => zoomBy(2, fromCentre(event).x, fromCentre(event).y));
  view.addEventListener("pointerdown", event => {
    view.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, fromCentre(event));
    draggingDivider = form.mode.value === "swipe" && (camera.zoom === 1 || Math.abs(event.offsetX - amount() * view.clientWidth) < GRIP);
  });
  view.addEventListener("pointermove", drag);
  view.addEventListener("lostpointercapture", event => pointers.delete(event.pointerId));
  for (const crop of crops) {
    crop.addEventListener("click", () => {
      const { x, y, width } = boxOf(crop), zoom = Math.min(view.clientWidth, view.clientHeight) / width / fitScale();
      Object.assign(camera, { x: x + width / 2, y: y + width / 2, zoom: Math.max(1, zoom) });
      drawView();
      view.focus();
      view.scrollIntoView({ block: "nearest" });
    });
  }
  new ResizeObserver(draw).observe(view);
}

Promise.all([...element("layers").querySelectorAll("image")].map(decode)).then(decoded => {
  layers = decoded;
  view.style.aspectRatio = `${size.width} / ${size.height}`;
  form.hidden = false;
  draw();
  listen();
});
