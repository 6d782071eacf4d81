import { t } from '@vscode/l10n';
import type { ComponentChildren, VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { TextTable } from '../../engine/text/spark-table';
import { IconButton } from '../controls/basics';
import { PlainTable } from '../controls/table';
import { send } from '../host';
import { useTheme } from '../theme';

interface FigureProps {
  /** For the saved picture's file name. */
  id: string;
  title: string;
  caption?: ComponentChildren;
  controls?: ComponentChildren;
  /** The same content as text. */
  table: () => TextTable;
  children: ComponentChildren;
}

const PICTURE_SCALE = 2;

export function Figure({ id, title, caption, controls, table, children }: FigureProps): VNode {
  const body = useRef<HTMLDivElement>(null);
  const [showsTable, setShowsTable] = useState(false);
  const { background } = useTheme();
  async function save(): Promise<void> {
    const drawing = body.current?.querySelector('canvas, svg');
    if (drawing) send({ type: 'savePicture', name: id, png: await toPng(drawing, background) });
  }
  return (
    <figure class="figure" data-figure={id}>
      <div class="toolbar">
        <h3>{title}</h3>
        {controls}
        <span class="figure-actions">
          <IconButton
            icon="table"
            label={t('Show as a table')}
            isPressed={showsTable}
            onClick={() => setShowsTable(!showsTable)}
          />
          <IconButton icon="save" label={t('Save as a picture')} onClick={() => void save()} />
        </span>
      </div>
      <div ref={body}>{children}</div>
      {showsTable && (
        <div class="figure-table">
          <PlainTable label={title} table={table()} />
        </div>
      )}
      {caption && <figcaption>{caption}</figcaption>}
    </figure>
  );
}

/** In base 64, on the theme's background, since light lines on a clear one would vanish in a report. */
async function toPng(drawing: Element, background: string): Promise<string> {
  const { width, height } = drawing.getBoundingClientRect();
  const source = drawing instanceof HTMLCanvasElement ? drawing : await toImage(drawing);
  const scale = drawing instanceof HTMLCanvasElement ? devicePixelRatio : PICTURE_SCALE;
  const canvas = Object.assign(document.createElement('canvas'), { width: width * scale, height: height * scale });
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  context.fillStyle = background;
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.drawImage(source, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL('image/png').split(',')[1];
}

async function toImage(svg: Element): Promise<HTMLImageElement> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(svg))}`;
  await image.decode();
  return image;
}
