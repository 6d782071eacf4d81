import { expect, it } from 'vitest';
import { spreadPlaces } from '../../../engine/features/profile';
import { pickExamples, scoreModel, scoreSample } from '../../../engine/suggest/trial';
import { train } from '../../../engine/training/train';
import { planOf, randomExamples } from '../network/examples';

it('scores wide rows in portions as it would all at once', async () => {
  const layers = [900, 4, 3];
  const examples = randomExamples(500, layers, 1);
  const { model } = await train(planOf(layers, { maxIter: 3 }), examples);
  const places = spreadPlaces(500, 401);
  const whole = scoreModel(model, pickExamples(examples, places));
  const inPortions = scoreSample(model, examples, places);
  expect(inPortions.accuracy).toBe(whole.accuracy);
  expect(inPortions.error).toBeCloseTo(whole.error, 12);
});
