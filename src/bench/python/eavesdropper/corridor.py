"""The far side of a door: a corridor with loudspeakers in its ceiling, and a listener's array.

Measured rooms have too few paths for eight loudspeakers and four microphones, so the corridor is
simulated by the image method. The door radiates from one point, which favours the listener.
"""

from dataclasses import dataclass

import numpy as np
import pyroomacoustics
from scipy import signal

from .sound import RATE, Sound

SIZE_M = (10.0, 2.4, 2.7)
DOOR_M = (4.7, 0.05, 1.1)
REVERBERATION_S = 0.4
PHONE_M = 0.14  # between a phone's two microphones, and the side of the square of four

# In the order of fitting: two rows in the ceiling, a metre or more apart, nearest the door first.
LOUDSPEAKERS_M = [
    (DOOR_M[0] + along, across, 2.6)
    for along, across in [
        *[(-0.5, 0.6), (0.6, 0.7), (-0.6, 1.8), (0.5, 1.7)],
        *[(-1.7, 0.7), (1.6, 0.6), (-1.6, 1.7), (1.7, 1.8)],
    ]
]


@dataclass(frozen=True)
class Corridor:
    """Impulse responses, each with a row for each of four microphones."""

    door: Sound
    loudspeakers: list[Sound]


def corridor(seed: int) -> Corridor:
    """The listener stands somewhere within 1.5 m of the door, and holds the array at any angle."""
    random = np.random.default_rng(seed)
    centre = random.uniform([DOOR_M[0] - 0.8, 0.4, 0.9], [DOOR_M[0] + 0.8, 1.2, 1.6])
    axes = np.linalg.qr(random.standard_normal((3, 2)))[0]
    square = PHONE_M * axes @ np.array([[0, 1, 1, 0], [0, 0, 1, 1]])
    absorption, order = pyroomacoustics.inverse_sabine(REVERBERATION_S, SIZE_M)
    room = pyroomacoustics.ShoeBox(
        SIZE_M, fs=RATE, materials=pyroomacoustics.Material(absorption), max_order=order
    )
    room.add_microphone_array(centre[:, None] + square)
    for place in [DOOR_M, *LOUDSPEAKERS_M]:
        room.add_source(place)
    room.compute_rir()
    length = int(1.5 * REVERBERATION_S * RATE)
    paths = [
        np.array([np.pad(row[source], (0, length))[:length] for row in room.rir], np.float64)
        for source in range(1 + len(LOUDSPEAKERS_M))
    ]
    return Corridor(paths[0], paths[1:])


def heard(paths: Sound, sound: Sound) -> Sound:
    """A sound at each microphone."""
    return np.asarray(signal.oaconvolve(sound[None], paths, axes=1)[:, : len(sound)])


def through_door(sound: Sound) -> Sound:
    """The door of `audit --wall door`: 8 kg/m², a dip at 2.5 kHz, and gaps of half a per cent."""
    hertz = np.maximum(np.fft.rfftfreq(len(sound), 1 / RATE), 100)
    loss_db = 20 * np.log10(8 * hertz) - 47 - 10 * np.exp(-2 * np.log2(hertz / 2500) ** 2)
    passed = np.sqrt(10 ** (-loss_db / 10) + 0.005)
    return np.asarray(np.fft.irfft(np.fft.rfft(sound) * passed, len(sound)))


def ventilation(microphones: int, length: int, random: np.random.Generator) -> Sound:
    """Noise whose octaves fall by 5 dB each, and which is independent at each microphone."""
    hertz = np.maximum(np.fft.rfftfreq(length, 1 / RATE), 100)
    white = np.fft.rfft(random.standard_normal((microphones, length)))
    return np.asarray(np.fft.irfft(white * 10 ** (-8 / 20 * np.log2(hertz / 100)), length))
