// TensorFlow.js on its WebAssembly back end, in float32. It has no L-BFGS, and under Node it uses one thread.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

const [packages, budgetSeconds, ...folders] = process.argv.slice(2);
const require = createRequire(path.join(packages, 'package.json'));
const tf = require('@tensorflow/tfjs');
require('@tensorflow/tfjs-backend-wasm');
await tf.setBackend('wasm');

function fastestMs(action) {
  const times = [];
  const end = performance.now() + budgetSeconds * 1000;
  let result;
  do {
    const start = performance.now();
    result = action();
    times.push(performance.now() - start);
  } while (performance.now() < end);
  return [times.reduce((a, b) => Math.min(a, b)), result];
}

function measure(folder) {
  const read = (name, Type) => new Type(new Uint8Array(readFileSync(path.join(folder, name))).buffer);
  const { layers, solver, maxIter, batchSize, learningRate } = JSON.parse(readFileSync(path.join(folder, 'plan.json')));
  const featuresOf = (part) => tf.reshape(Float32Array.from(read(`${part}-features`, Float64Array)), [-1, layers[0]]);
  const features = featuresOf('train');
  const targets = tf.cast(tf.oneHot(read('train-labels', Int32Array), layers.at(-1)), 'float32');

  function build() {
    const weights = Float32Array.from(read('weights', Float64Array));
    let at = 0;
    const take = (rows, columns) => tf.variable(tf.tensor(weights.slice(at, (at += rows * columns)), [rows, columns]));
    return layers.slice(1).map((outputs, index) => [take(layers[index], outputs), take(1, outputs)]);
  }
  const scores = (network, inputs) =>
    network.reduce(
      (x, [weights, biases], index) => tf.add(tf.matMul(index ? tf.sigmoid(x) : x, weights), biases),
      inputs,
    );
  const differentiate = (network, inputs, truth) =>
    tf.variableGrads(() => tf.losses.softmaxCrossEntropy(truth, scores(network, inputs)), network.flat());

  if (solver !== 'adam') {
    const network = build();
    const evaluate = () => tf.tidy(() => void differentiate(network, features, targets));
    evaluate();
    return { stepMs: fastestMs(evaluate)[0] };
  }

  function fit(epochs) {
    const network = build();
    const optimiser = tf.train.adam(learningRate);
    for (let epoch = 0; epoch < epochs; epoch++) {
      const order = Int32Array.from(tf.util.createShuffledIndices(features.shape[0]));
      for (let first = 0; first < order.length; first += batchSize) {
        const rows = order.slice(first, first + batchSize);
        tf.tidy(() =>
          optimiser.applyGradients(differentiate(network, tf.gather(features, rows), tf.gather(targets, rows)).grads),
        );
      }
    }
    return network;
  }
  fit(1);
  const [fitMs, network] = fastestMs(() => fit(maxIter));
  const predictions = tf.argMax(scores(network, featuresOf('test')), 1).dataSync();
  const hits = read('test-labels', Int32Array).filter((label, row) => label === predictions[row]).length;
  return { stepMs: fitMs / maxIter, fitMs, iterations: maxIter, accuracy: hits / predictions.length };
}

for (const folder of folders) console.log(JSON.stringify(tf.tidy(() => measure(folder))));
