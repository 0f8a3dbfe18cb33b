"""What a listener does with several microphones, after hearing the masker alone for a while."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray
from scipy import signal

from .sound import Sound

SEGMENT = 16_384  # a second, to span the reverberation

Spectra = NDArray[np.complex128]
Attack = Callable[[Spectra, Spectra], Spectra]


def _null(noise: Spectra, _door: Spectra) -> Spectra:
    """Predicts the masker at the first microphone from the others, and subtracts it."""
    first = np.linalg.inv(noise)[:, :, 0]
    return np.asarray(first / first[:, :1])


def _beam(noise: Spectra, door: Spectra) -> Spectra:
    """The least noise that leaves the door's sound whole (MVDR). It is told the door's paths."""
    steered = np.linalg.solve(noise, door[:, :, None])[:, :, 0]
    scale = door[:, :1].conj() / np.sum(door.conj() * steered, axis=1, keepdims=True)
    return np.asarray(steered * scale)


ATTACKS: dict[str, Attack] = {"null": _null, "beam": _beam}


def learn(attack: Attack, lesson: Sound, door_paths: Sound) -> Sound:
    """A filter for each microphone, with its present in the middle."""
    blocks = np.lib.stride_tricks.sliding_window_view(lesson, SEGMENT, axis=1)[:, :: SEGMENT // 4]
    spectra = np.fft.rfft(blocks * signal.get_window("hann", SEGMENT)).transpose(2, 0, 1)
    noise = spectra @ spectra.conj().transpose(0, 2, 1)
    weights = attack(noise, np.fft.rfft(door_paths, SEGMENT).T)
    return np.asarray(np.fft.fftshift(np.fft.irfft(weights.conj().T), axes=1))


def combined(filters: Sound, microphones: Sound) -> Sound:
    late = signal.oaconvolve(microphones, filters, axes=1).sum(axis=0)
    return np.asarray(late[SEGMENT // 2 :][: microphones.shape[1]])
