import { send } from '../host';

const SCALE = 2;

/** Offers a canvas, an SVG drawing or a table of coloured cells as a PNG file. */
export async function savePicture(name: string, drawing: Element, background: string): Promise<void> {
  const { width, height } = drawing.getBoundingClientRect();
  const scale = drawing instanceof HTMLCanvasElement ? devicePixelRatio : SCALE;
  const canvas = Object.assign(document.createElement('canvas'), { width: width * scale, height: height * scale });
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  context.scale(scale, scale);
  // Light lines on a clear background would vanish in a report.
  context.fillStyle = background;
  context.fillRect(0, 0, width, height);
  if (drawing instanceof HTMLTableElement) drawTable(context, drawing);
  else context.drawImage(drawing instanceof HTMLCanvasElement ? drawing : await toImage(drawing), 0, 0, width, height);
  send({ type: 'savePicture', name, png: canvas.toDataURL('image/png').split(',')[1] });
}

async function toImage(svg: Element): Promise<HTMLImageElement> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(svg))}`;
  await image.decode();
  return image;
}

/** Copies each cell's colour and text from where the browser has laid them out. */
function drawTable(context: CanvasRenderingContext2D, table: HTMLTableElement): void {
  const origin = table.getBoundingClientRect();
  context.translate(-origin.x, -origin.y);
  Object.assign(context, { textAlign: 'center', textBaseline: 'middle' });
  for (const cell of table.querySelectorAll<HTMLElement>('th, td')) {
    const box = cell.getBoundingClientRect();
    context.fillStyle = getComputedStyle(cell).backgroundColor;
    context.fillRect(box.x, box.y, box.width, box.height);

    const holder = cell.firstElementChild ?? cell;
    const range = new Range();
    range.selectNodeContents(holder);
    const text = range.getBoundingClientRect();
    const { color, fontWeight, fontSize, fontFamily, writingMode } = getComputedStyle(holder);
    context.save();
    Object.assign(context, { fillStyle: color, font: `${fontWeight} ${fontSize} ${fontFamily}` });
    context.translate(text.x + text.width / 2, text.y + text.height / 2);
    if (writingMode.startsWith('vertical')) context.rotate(-Math.PI / 2);
    context.fillText(cell.innerText, 0, 0);
    context.restore();
  }
}
