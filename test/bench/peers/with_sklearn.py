import time
import warnings

from sklearn.exceptions import ConvergenceWarning
from sklearn.neural_network import MLPClassifier
from task import fastest_ms, serve
from threadpoolctl import threadpool_limits

warnings.simplefilter("ignore", ConvergenceWarning)


def measure(task, threads, budget):
    threadpool_limits(threads)
    plan, evaluations = task.plan, []

    class Classifier(MLPClassifier):
        def _initialize(self, *arguments):
            super()._initialize(*arguments)
            self.coefs_, self.intercepts_ = (list(each) for each in zip(*task.initial_layers()))
            if task.layers[-1] == 2:
                # For two classes scikit-learn has one logistic output, which is the difference of the two scores.
                self.coefs_[-1] = self.coefs_[-1][:, 1:] - self.coefs_[-1][:, :1]
                self.intercepts_[-1] = self.intercepts_[-1][1:] - self.intercepts_[-1][:1]

        def _loss_grad_lbfgs(self, *arguments):
            start = time.perf_counter()
            result = super()._loss_grad_lbfgs(*arguments)
            evaluations.append(time.perf_counter() - start)
            return result

    def fit(iterations):
        return Classifier(
            task.layers[1:-1],
            activation="logistic",
            solver="adam" if plan["solver"] == "adam" else "lbfgs",
            alpha=0,
            batch_size=plan["batchSize"],
            learning_rate_init=plan["learningRate"],
            max_iter=iterations,
            tol=0,
            n_iter_no_change=iterations,
            random_state=1,
        ).fit(*task.train)

    fit(1)
    evaluations.clear()
    fit_ms, model = fastest_ms(lambda: fit(plan["maxIter"]), budget)
    step_ms = min(evaluations) * 1000 if evaluations else fit_ms / model.n_iter_
    return {"stepMs": step_ms, "fitMs": fit_ms, "iterations": model.n_iter_, "accuracy": model.score(*task.test)}


serve(measure)
