export const trainingMessages = {
  'stop.max-iterations': 'Stopped at the limit of {iterations} iterations (maxIter).',
  'stop.loss-converged': 'Converged after {iterations} iterations: the loss stopped falling (tol).',
  'stop.gradient-converged': 'Converged after {iterations} iterations: the gradient is almost zero.',
  'stop.weights-converged': 'Converged after {iterations} iterations: the weights stopped moving (tol).',
  'stop.line-search-failed': 'Stopped after {iterations} iterations: no step could lower the loss any further.',
  'stop.diverged': 'Stopped after {iterations} iterations: the loss is no longer a finite number.',
  'stop.stopped': 'You stopped training after {iterations} iterations.',
} as const;
