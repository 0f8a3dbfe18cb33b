"""Other people's cancellers and detectors, scored as EchoBench and GateBench score ours."""

import sys
import time
from collections.abc import Callable
from importlib.metadata import distribution
from pathlib import Path

import numpy as np
import onnxruntime
import soundfile
import webrtcvad
from livekit import rtc
from numpy.typing import NDArray

Samples = NDArray[np.int16]
Flags = NDArray[np.bool_]

RATE = 16000
FRAME = 160
HOLD_FRAMES = 200
LONGEST_DELAY_FRAMES = 300
SILERO_BLOCK = 512
SILERO_CONTEXT = 64


def read(path: Path) -> Samples:
    samples: Samples = soundfile.read(path, dtype="int16")[0]
    return samples


def level_db(samples: Samples, start: int, end: int) -> float:
    span = samples[start * RATE : end * RATE].astype(float)
    return float(10 * np.log10(np.mean(span**2) + 1e-9))


def webrtc_cancel(microphone: Samples, played: Samples) -> Samples:
    """AEC3, whose suppressor cannot be turned off: it mutes talkers along with the echo."""
    module = rtc.AudioProcessingModule(echo_cancellation=True)
    out = np.zeros_like(microphone)
    for at in range(0, len(microphone), FRAME):
        span = slice(at, at + FRAME)
        module.process_reverse_stream(rtc.AudioFrame(played[span].tobytes(), RATE, 1, FRAME))
        frame = rtc.AudioFrame(microphone[span].tobytes(), RATE, 1, FRAME)
        module.process_stream(frame)
        out[span] = np.frombuffer(frame.data, np.int16)
    return out


def webrtc_detect(samples: Samples) -> Flags:
    detector = webrtcvad.Vad(2)
    return np.array([detector.is_speech(f.tobytes(), RATE) for f in samples.reshape(-1, FRAME)])


def silero_detect(samples: Samples) -> Flags:
    """For each frame, the verdict on the last block that is whole by the frame's end."""
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = 1
    model = distribution("silero-vad").locate_file("silero_vad/data/silero_vad.onnx")
    session = onnxruntime.InferenceSession(str(model), options)
    padded = np.pad(samples / 32768, (SILERO_CONTEXT, 0)).astype(np.float32)
    state = np.zeros((2, 1, 128), np.float32)
    verdicts = [False]
    for at in range(0, len(samples) - SILERO_BLOCK + 1, SILERO_BLOCK):
        block = padded[None, at : at + SILERO_CONTEXT + SILERO_BLOCK]
        chance, state = session.run(None, {"input": block, "state": state, "sr": np.array(RATE)})
        verdicts.append(bool(chance[0, 0] > 0.5))
    flags: Flags = np.array(verdicts)[np.arange(FRAME, len(samples) + 1, FRAME) // SILERO_BLOCK]
    return flags


def score_gate(name: str, path: Path, detect: Callable[[Samples], Flags]) -> str:
    """The labels are those of GateTrial.java, a letter for each frame."""
    samples = read(path)
    text = path.with_name(path.name.replace(".cancelled.wav", ".labels.txt")).read_text()
    labels = np.array(list(text))
    started = time.process_time()
    speech = detect(samples)
    micros = 1e6 * (time.process_time() - started) / len(speech)
    held = np.convolve(speech, np.ones(HOLD_FRAMES))[: len(speech)] > 0
    line = f"  {name:7} needless {held[labels == 'Q'].mean():.3f}, {micros:.0f} us a frame"
    onsets = np.flatnonzero(labels == "O")
    if not len(onsets):
        return line
    delays = [10 * np.argmax(np.append(held[at:][:LONGEST_DELAY_FRAMES], True)) for at in onsets]
    covered = held[np.isin(labels, ("O", "S"))].mean()
    return f"{line}, covered {covered:.3f}, delay {np.median(delays):.0f} ms"


def main(folder: Path) -> None:
    rooms = sorted(folder.glob("*.microphone.wav"))
    scenes = sorted(folder.glob("*.cancelled.wav"))
    if not rooms and not scenes:
        sys.exit("run `deploy/bench echo` or `deploy/bench gate` first")
    for path in rooms:
        room = path.name.removesuffix(".microphone.wav")
        microphone = read(path)
        out = webrtc_cancel(microphone, read(folder / f"{room}.played.wav"))
        spans = ((4, 6), (16, 20), (40, 42))
        removed = ", ".join(f"{level_db(microphone, *s) - level_db(out, *s):.1f}" for s in spans)
        lost = level_db(read(folder / f"{room}.near.wav"), 20, 40) - level_db(out, 20, 40)
        print(f"{room}: WebRTC AEC3 removes {removed} dB, and {lost:.1f} dB of the talkers")
    for path in scenes:
        print(path.name.removesuffix(".cancelled.wav"))
        print(score_gate("Silero", path, silero_detect))
        print(score_gate("WebRTC", path, webrtc_detect))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
