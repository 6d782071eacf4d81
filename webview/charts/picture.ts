import { Chart } from 'chart.js';
import { send } from '../host';
import type { Theme } from '../theme';

const SCALE = 2;
const MARGIN = 12;
const TITLE_HEIGHT = 28;

/** Offers a chart, an SVG drawing or a table of coloured cells as a PNG file, under its title. */
export async function savePicture(name: string, title: string, drawing: Element, theme: Theme): Promise<void> {
  const { width, height } = drawing.getBoundingClientRect();
  const canvas = document.createElement('canvas');
  canvas.width = SCALE * (width + 2 * MARGIN);
  canvas.height = SCALE * (height + TITLE_HEIGHT + 2 * MARGIN);
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  // Light lines on a clear background would vanish in a report.
  context.fillStyle = theme.background;
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.scale(SCALE, SCALE);
  Object.assign(context, { fillStyle: theme.text, font: `600 13px ${theme.font}`, textBaseline: 'top' });
  context.fillText(title, MARGIN, MARGIN, width);
  context.translate(MARGIN, MARGIN + TITLE_HEIGHT);
  if (drawing instanceof HTMLTableElement) drawTable(context, drawing);
  else if (drawing instanceof HTMLCanvasElement) drawChart(context, Chart.getChart(drawing) as Chart);
  else context.drawImage(await toImage(drawing), 0, 0, width, height);
  send({ type: 'savePicture', name, png: canvas.toDataURL('image/png').split(',')[1] });
}

/** For a moment the chart is drawn finer than the screen needs. */
function drawChart(context: CanvasRenderingContext2D, chart: Chart): void {
  const redrawAt = (ratio?: number): void => {
    chart.options.devicePixelRatio = ratio;
    chart.resize();
  };
  redrawAt(SCALE);
  context.drawImage(chart.canvas, 0, 0, chart.width, chart.height);
  redrawAt(undefined);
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
