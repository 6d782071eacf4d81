import torch
from task import fastest_ms, serve
from torch import nn

torch.set_default_dtype(torch.float64)


def build(task):
    modules = []
    for weights, biases in task.initial_layers():
        affine = nn.Linear(*weights.shape)
        affine.weight.data, affine.bias.data = torch.from_numpy(weights.T.copy()), torch.from_numpy(biases)
        modules += [affine, nn.Sigmoid()]
    return nn.Sequential(*modules[:-1])


def measure(task, threads, budget):
    torch.set_num_threads(threads)
    torch.manual_seed(1)
    plan = task.plan
    features, labels = torch.from_numpy(task.train[0]), torch.from_numpy(task.train[1]).long()

    def evaluate(network, inputs=features, targets=labels):
        network.zero_grad()
        loss = nn.functional.cross_entropy(network(inputs), targets)
        loss.backward()
        return loss

    def fit(iterations):
        network = build(task)
        if plan["solver"] == "adam":
            optimiser = torch.optim.Adam(network.parameters(), plan["learningRate"], fused=True)
            for _ in range(iterations):
                for rows in torch.randperm(len(labels)).split(plan["batchSize"]):
                    evaluate(network, features[rows], labels[rows])
                    optimiser.step()
            return network, iterations
        optimiser = torch.optim.LBFGS(
            network.parameters(),
            max_iter=iterations,
            max_eval=20 * iterations,
            tolerance_grad=0,
            tolerance_change=0,
            history_size=10,
            line_search_fn="strong_wolfe",
        )
        optimiser.step(lambda: evaluate(network))
        return network, optimiser.state_dict()["state"][0]["n_iter"]

    fit(1)
    fit_ms, (network, iterations) = fastest_ms(lambda: fit(plan["maxIter"]), budget)
    accuracy = (network(torch.from_numpy(task.test[0])).argmax(1).numpy() == task.test[1]).mean()
    step_ms = fit_ms / iterations if plan["solver"] == "adam" else fastest_ms(lambda: evaluate(network), budget)[0]
    return {"stepMs": step_ms, "fitMs": fit_ms, "iterations": iterations, "accuracy": accuracy}


serve(measure)
