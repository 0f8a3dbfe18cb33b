"""Drives the real product through its command line, and keeps what it plays."""

import json
import re
import shutil
import subprocess
from collections.abc import Callable
from pathlib import Path

import numpy as np
import soundfile
from scipy import signal

from .sound import RATE, Sound

STEP = 640  # samples exchanged at a time in a closed loop
WARM_UP = 15 * RATE  # the product may spend this learning the room
FULL_SCALE = 32768


class Product:
    def __init__(self, launcher: Path, folder: Path, resume: bool) -> None:
        self._launcher = launcher
        self._folder = folder.absolute()
        if not resume:
            shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir(parents=True, exist_ok=True)

    def masker(self, name: str, length: int, settings: dict[str, object]) -> Sound:
        """What the product plays in mode `on`, in a quiet room."""

        def record() -> Sound:
            hiss = _encode(np.random.default_rng(0).normal(0, 3e-4, WARM_UP + length))
            command = self._pipe("on", settings)
            done = subprocess.run(command, input=hiss, stdout=subprocess.PIPE, check=True)
            return _decode(done.stdout)[WARM_UP:]

        return self._kept(name, record)

    def meeting(self, name: str, talk: Sound, echo_path: Sound) -> Sound:
        """What it plays in mode `auto`, while it hears the talk and its own echo."""

        def record() -> Sound:
            microphone = np.pad(talk, (0, 2 * STEP + len(echo_path)))
            played = []
            command = self._pipe("auto", {})
            with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as run:
                assert run.stdin and run.stdout
                for at in range(0, len(talk), STEP):
                    run.stdin.write(_encode(microphone[at : at + STEP]))
                    run.stdin.flush()
                    played.append(_decode(run.stdout.read(2 * STEP)))
                    echo = signal.fftconvolve(played[-1], echo_path)
                    microphone[at + STEP :][: len(echo)] += echo
            return np.concatenate(played)

        return self._kept(name, record)

    def calibrate(self, name: str, **recordings: Sound) -> dict[str, object]:
        """The level and EQ that `calibrate` writes. Each recording is named as its option is."""
        config = self._folder / f"{name}.conf"
        if not config.exists():
            draft = config.with_suffix(".draft")
            draft.write_text(f"state.directory = {json.dumps(str(self._folder))}\n", "utf-8")
            command = [str(self._launcher), "calibrate", "--write", "--config", str(draft)]
            for option, sound in recordings.items():
                file = self._folder / f"{option}.wav"
                soundfile.write(file, sound, RATE, "FLOAT")
                command += [f"--{option}", str(file)]
            subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
            draft.rename(config)
        written = re.findall(
            r"(level-dbfs|eq-db) *[=:] *(\[.*]|[-\d.]+)", config.read_text("utf-8")
        )
        return {f"masker.{key}": json.loads(value) for key, value in written}

    def enrol(self, name: str, recordings: list[Path], sentences: list[str]) -> Path:
        """A unit base from a reading of known sentences. The product needs eSpeak NG for it."""
        base = self._folder / name
        if not base.exists():
            text = base.with_suffix(".txt")
            text.write_text("".join(f"{sentence}.\n" for sentence in sentences), "utf-8")
            options = ["--out", base, "--language", "en", "--text", text, *recordings]
            command = [str(self._launcher), "enrol", *map(str, options)]
            subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
        return base

    def _pipe(self, mode: str, settings: dict[str, object]) -> list[str]:
        options = [f"--set={key}={json.dumps(value)}" for key, value in settings.items()]
        return [str(self._launcher), "run", "--pipe", "--mode", mode, *options]

    def _kept(self, name: str, record: Callable[[], Sound]) -> Sound:
        file = self._folder / f"{name}.pcm"
        if not file.exists():
            file.write_bytes(_encode(record()))
        return _decode(file.read_bytes())


def _encode(sound: Sound) -> bytes:
    return np.clip(np.rint(sound * FULL_SCALE), -FULL_SCALE, FULL_SCALE - 1).astype("<i2").tobytes()


def _decode(pcm: bytes) -> Sound:
    return np.frombuffer(pcm, "<i2").astype(np.float64) / FULL_SCALE
