import { layOut } from '../network/layout';
import { predict, type Model } from '../training/model';
import type { Plane } from './plane';

/** The model's answer at the centre of each cell of a square grid, row by row from the bottom left. */
export interface Regions {
  size: number;
  classes: number[];
  /** The probability of the predicted class, in whole percent. */
  confidence: number[];
}

const GRID_SIZE = 80;

export function decisionRegions(model: Model, plane: Plane): Regions {
  const [x, y] = plane.view.axes;
  const size = GRID_SIZE;
  const values = new Float64Array(2 * size * size);
  for (let cell = 0; cell < size * size; cell++) {
    values[2 * cell] = x.min + (((cell % size) + 0.5) / size) * (x.max - x.min);
    values[2 * cell + 1] = y.min + ((Math.floor(cell / size) + 0.5) / size) * (y.max - y.min);
  }
  const grid = { kind: 'dense', rows: size * size, columns: 2, values } as const;
  const { prediction, probability, classCount } = predict(restrictToPlane(model, plane), grid);
  const confidence = Array.from(
    prediction,
    (label, cell) => Math.round(100 * probability[cell * classCount + label]) || 0,
  );
  return { size, classes: Array.from(prediction), confidence };
}

/** The plane and the first layer are both affine, so they fold into one layer with two inputs, however wide the data. */
function restrictToPlane(model: Model, { origin, directions }: Plane): Model {
  const [{ inputs, outputs, biasesAt }] = layOut(model.layers);
  const weights = new Float64Array(2 * outputs + model.weights.length - biasesAt);
  weights.set(model.weights.subarray(biasesAt), 2 * outputs);
  [...directions, origin].forEach((vector, row) => {
    for (let i = 0; i < inputs; i++) {
      if (vector[i] === 0) continue;
      for (let o = 0; o < outputs; o++) weights[row * outputs + o] += vector[i] * model.weights[i * outputs + o];
    }
  });
  return { ...model, layers: [2, ...model.layers.slice(1)], weights };
}
