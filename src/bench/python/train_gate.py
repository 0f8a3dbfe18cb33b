"""Trains the gate's network on the file that GateLessonsBench writes. See TalkerNetwork.java."""

import sys
from pathlib import Path
from typing import Any

import jax
import jax.numpy as jnp
import numpy as np
import optax
from jax import Array
from numpy.typing import NDArray

Layers = list[Array]  # each has a row of biases, and then a row for each input
Lessons = NDArray[np.int16]

FEATURES = 80
UNITS = 48
LESSON_FRAMES = 6000
STEPS_PER_UNIT = 1024
BATCH = 32
SPAN_FRAMES = 200  # how far back an error is followed; the state itself runs through a lesson
EPOCHS = 18
HELD_OUT = 32  # lessons that only measure
JITTER = 0.05  # an offset on each feature for a whole lesson, so that no exact value is trusted


def apply(layer: Array, values: Array) -> Array:
    return values @ layer[1:] + layer[0]


def run(layers: Layers, state: Array, features: Array) -> tuple[Array, Array]:
    """The last state and the log-odds, for features by frame and lesson."""
    entry, from_entry, from_state, exit_ = layers
    bias, weights = from_state[0], from_state[1:]

    def step(state: Array, given: Array) -> tuple[Array, Array]:
        own = state @ weights + bias
        keep, recall = jnp.split(jax.nn.sigmoid((given + own)[:, : 2 * UNITS]), 2, axis=1)
        fresh = jnp.tanh(given[:, 2 * UNITS :] + recall * own[:, 2 * UNITS :])
        state = fresh + keep * (state - fresh)
        return state, state

    inputs = apply(from_entry, jax.nn.relu(apply(entry, features)))
    state, states = jax.lax.scan(step, state, inputs)
    return state, apply(exit_, states)[..., 0]


def loss(layers: Layers, state: Array, span: Array, jitter: Array) -> tuple[Array, Array]:
    values = span.swapaxes(0, 1) / STEPS_PER_UNIT
    state, odds = run(layers, state, values[..., :FEATURES] + jitter)
    errors = optax.sigmoid_binary_cross_entropy(odds, values[..., FEATURES])
    return jnp.mean(errors * values[..., FEATURES + 1]), state


def fresh_layers(random: np.random.Generator) -> Layers:
    shapes = ((FEATURES, UNITS), (UNITS, 3 * UNITS), (UNITS, 3 * UNITS), (UNITS, 1))
    layers = [random.normal(0, inputs**-0.5, (inputs + 1, outputs)) for inputs, outputs in shapes]
    # Units start with memories from a frame to half a second.
    layers[1][0, :UNITS] = np.linspace(-1, 4, UNITS)
    return [jnp.asarray(layer) for layer in layers]


def train(lessons: Lessons, held_out: Lessons) -> Layers:
    random = np.random.default_rng(0)
    layers = fresh_layers(random)
    batches = len(lessons) // BATCH
    steps = EPOCHS * batches * LESSON_FRAMES // SPAN_FRAMES
    rate = optax.warmup_cosine_decay_schedule(0, 6e-3, steps // 30, steps)
    optimiser = optax.chain(optax.clip_by_global_norm(0.5), optax.adamw(rate, weight_decay=0.05))
    moments = optimiser.init(layers)

    def improve(layers: Layers, moments: Any, state: Array, span: Array, jitter: Array) -> Any:
        (error, state), slopes = jax.value_and_grad(loss, has_aux=True)(layers, state, span, jitter)
        changes, moments = optimiser.update(slopes, moments, layers)
        return optax.apply_updates(layers, changes), moments, state, error

    learn, measure = jax.jit(improve), jax.jit(loss)
    for epoch in range(EPOCHS):
        errors = []
        for batch in random.permutation(len(lessons))[: batches * BATCH].reshape(-1, BATCH):
            state = jnp.zeros((BATCH, UNITS))
            jitter = jnp.asarray(random.normal(0, JITTER, (BATCH, FEATURES)))
            for at in range(0, LESSON_FRAMES, SPAN_FRAMES):
                span = lessons[batch, at : at + SPAN_FRAMES]
                layers, moments, state, error = learn(layers, moments, state, span, jitter)
                errors.append(float(error))
        unseen, _ = measure(layers, jnp.zeros((HELD_OUT, UNITS)), held_out, jnp.zeros(FEATURES))
        print(f"epoch {epoch + 1}: loss {np.mean(errors):.4f}, held out {unseen:.4f}", flush=True)
    return layers


def main(source: Path, target: Path) -> None:
    lessons = np.fromfile(source, ">i2").astype(np.int16).reshape(-1, LESSON_FRAMES, FEATURES + 2)
    if len(lessons) < HELD_OUT + BATCH:
        sys.exit(f"{source} holds {len(lessons)} minutes, and training needs {HELD_OUT + BATCH}")
    layers = train(lessons[HELD_OUT:], lessons[:HELD_OUT])
    target.write_bytes(b"".join(np.asarray(layer).astype(">f4").tobytes() for layer in layers))


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
