"""Train the network that reads cells, and write its weights into the package: python training/train.py [--resume]

It needs PyTorch, mlxtend, the extra `picture` and the fonts that glyphs.py names. No picture of a real puzzle is used.
"""

import sys
from typing import NamedTuple

import cv2
import numpy as np
import torch
from camera import examples
from torch import nn
from torch.nn import functional

from sudoku_solver.vision.network import CLASSES, CONVOLUTIONS, TILE, WEIGHTS, Array, classify

SEED, BATCH, HIDDEN = 1, 128, 96
TEST_SHEETS = range(100)


class Plan(NamedTuple):
    sheets: range
    """Their seeds."""
    epochs: int
    learning_rate: float


FROM_SCRATCH, RESUMED = Plan(range(100, 6900), 4, 4e-3), Plan(range(10_000, 12_000), 3, 7e-4)


def made(seeds: range, held_out: bool = False) -> tuple[Array, Array]:
    tiles, labels = zip(*(examples(seed, held_out) for seed in seeds), strict=True)
    return np.concatenate(tiles), np.concatenate(labels)


def network() -> nn.Sequential:
    layers: list[nn.Module] = []
    before, side = 1, TILE
    for channels, kernel, stride, pooled in CONVOLUTIONS:
        layers.append(nn.Conv2d(before, channels, kernel, stride, kernel // 2, bias=False))
        layers += [nn.BatchNorm2d(channels), *[nn.MaxPool2d(2)] * pooled, nn.ReLU()]
        before, side = channels, side // stride // (1 + pooled)
    return nn.Sequential(
        *layers, nn.Flatten(), nn.Linear(before * side**2, HIDDEN), nn.ReLU(), nn.Linear(HIDDEN, CLASSES + 2)
    )


def train(model: nn.Sequential, plan: Plan) -> None:
    tiles, labels = map(torch.from_numpy, made(plan.sheets))
    steps = len(tiles) // BATCH
    optimiser = torch.optim.AdamW(model.parameters(), weight_decay=0.05, fused=True)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, plan.learning_rate, plan.epochs * steps, pct_start=0.15)
    for epoch in range(plan.epochs):
        total = 0.0
        for batch in torch.randperm(len(tiles))[: steps * BATCH].view(steps, BATCH):
            scores = model(tiles[batch, None].float().contiguous(memory_format=torch.channels_last))
            loss = functional.cross_entropy(scores[:, :CLASSES], labels[batch, 0])
            loss += functional.binary_cross_entropy_with_logits(scores[:, CLASSES:], labels[batch, 1:].float()) / 2
            optimiser.zero_grad()
            loss.backward()
            optimiser.step()
            schedule.step()
            total += loss.item()
        print(f"epoch {epoch + 1}: loss {total / steps:.4f}", flush=True)


def layers_of(model: nn.Sequential) -> list[list[nn.Module]]:
    return [[layer for layer in model if isinstance(layer, kind)] for kind in (nn.Conv2d, nn.BatchNorm2d, nn.Linear)]


@torch.no_grad()
def load_weights(model: nn.Sequential) -> None:
    """The reverse of `exported`. The normalisations stay frozen, as they are folded in already."""
    convolutions, norms, (hidden, output) = layers_of(model)
    weights = {name: torch.from_numpy(values).float() for name, values in np.load(WEIGHTS).items()}
    for layer, (convolution, norm) in enumerate(zip(convolutions, norms, strict=True)):
        kernel = weights[f"kernel{layer}"].view(*convolution.kernel_size, -1, convolution.out_channels)
        convolution.weight.copy_(kernel.permute(3, 2, 0, 1))
        norm.bias.copy_(weights[f"bias{layer}"])
    hidden.weight.copy_(weights["hidden"].view(-1, CONVOLUTIONS[-1][0], HIDDEN).permute(2, 1, 0).flatten(1))
    hidden.bias.copy_(weights["hidden_bias"])
    output.weight.copy_(weights["output"].T)
    output.bias.copy_(weights["output_bias"])
    model.eval()


def exported(model: nn.Sequential) -> dict[str, Array]:
    """The weights with channels last, and each normalisation folded into its convolution."""
    convolutions, norms, (hidden, output) = layers_of(model)
    weights = {}
    for layer, (convolution, norm) in enumerate(zip(convolutions, norms, strict=True)):
        gain = norm.weight / (norm.running_var + norm.eps).sqrt()
        weights[f"kernel{layer}"] = convolution.weight.permute(2, 3, 1, 0).flatten(0, 2) * gain
        weights[f"bias{layer}"] = norm.bias - norm.running_mean * gain
    weights["hidden"] = hidden.weight.view(HIDDEN, CONVOLUTIONS[-1][0], -1).permute(2, 1, 0).flatten(0, 1)
    weights |= {"hidden_bias": hidden.bias, "output": output.weight.T, "output_bias": output.bias}
    return {name: values.detach().numpy().astype(np.float16) for name, values in weights.items()}


def main() -> None:
    cv2.setNumThreads(1)
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    torch.manual_seed(SEED)
    model = network().to(memory_format=torch.channels_last)
    if resume := "--resume" in sys.argv:
        load_weights(model)
    train(model, RESUMED if resume else FROM_SCRATCH)
    np.savez_compressed(WEIGHTS, **exported(model))
    tiles, labels = made(TEST_SHEETS, held_out=True)
    right, by_hand = classify(tiles).classes.argmax(axis=1) == labels[:, 0], labels[:, 1] == 1
    print(
        f"on sheets not trained on: {right[~by_hand].mean():.2%} of printed cells, {right[by_hand].mean():.2%} by hand"
    )


if __name__ == "__main__":
    main()
