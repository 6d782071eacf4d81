import { message } from '../messages/message';
import { fail, LabError, problem, remove, setTo, type Problem } from '../messages/problem';
import { countParameters } from '../network/layout';
import type { ModelSettings } from '../training/settings';

/** Resolves "auto", and refuses the sizes on which Spark would throw an array-index exception. */
export function fitLayers({ layers, initialWeights }: ModelSettings, inputs: number, classes: number): number[] {
  const setting = 'model.layers';
  const last = layers.length - 1;
  const hidden = layers.slice(1, last).map((size) => {
    return size === 'auto' ? fail(message('hidden-layer-auto'), { setting }) : size;
  });

  const [first, final] = [layers[0], layers[last]];
  const fixes = [setTo(setting, [first === 'auto' ? first : inputs, ...hidden, final === 'auto' ? final : classes])];
  const problems: Problem[] = [];
  if (first !== 'auto' && first !== inputs) {
    problems.push(problem('error', message('input-layer-mismatch', { given: first, inputs }), { setting, fixes }));
  }
  if (final !== 'auto' && final !== classes) {
    problems.push(problem('error', message('output-layer-mismatch', { given: final, classes }), { setting, fixes }));
  }
  if (problems.length > 0) throw new LabError(problems);

  const sizes = [inputs, ...hidden, classes];
  const needed = countParameters(sizes);
  if (initialWeights && initialWeights.length !== needed) {
    const key = 'model.initialWeights';
    fail(message('initial-weights-mismatch', { given: initialWeights.length, needed, layers: sizes.join(', ') }), {
      setting: key,
      fixes: [remove(key)],
    });
  }
  return sizes;
}
