"""Labels the phones of English recordings with PocketSphinx, as examples for `classes`."""

import sys
from pathlib import Path

import soundfile
from pocketsphinx import Decoder  # type: ignore[import-not-found]

RATE = 16000

# Many voices teach more than much of one voice does.
SECONDS = 8

# A frame's window starts at its time, so its middle is 12.8 ms later, or 7.8 ms past the middle
# of the 10 ms that it stands for.
LATE_SECONDS = 0.008


def decode(decoder: Decoder, sound: bytes) -> None:
    decoder.start_utt()
    decoder.process_raw(sound, full_utt=True)
    decoder.end_utt()


def labels(decoder: Decoder, sound: bytes) -> str:
    """Audacity's labels. A misheard word mostly has the right classes of sound all the same."""
    decoder.activate_search()
    decode(decoder, sound)
    decoder.set_alignment()
    decode(decoder, sound)
    rows = []
    for phone in decoder.get_alignment().phones():
        start = phone.start / 100 + LATE_SECONDS
        name = "pau" if phone.name == "SIL" or phone.name.startswith("+") else phone.name.lower()
        rows.append(f"{start:.3f}\t{start + phone.duration / 100:.3f}\t{name}\n")
    return "".join(rows)


def main(recordings: Path, out: Path) -> None:
    # One narrow pass is several times as quick, and costs words more than it costs classes.
    decoder = Decoder(
        loglevel="FATAL", fwdflat=False, bestpath=False, maxhmmpf=1000, maxwpf=5, topn=2
    )
    out.mkdir(parents=True, exist_ok=True)
    first_of_reader = {
        file.name.split("-")[0]: file for file in sorted(recordings.rglob("*.flac"), reverse=True)
    }
    if not first_of_reader:
        sys.exit(f"{recordings}: no FLAC files; give a folder of LibriSpeech")
    for file in sorted(first_of_reader.values()):
        samples, rate = soundfile.read(file, frames=SECONDS * RATE, dtype="int16")
        if rate != RATE or samples.ndim != 1:
            sys.exit(f"{file}: not mono at 16 kHz; give a folder of LibriSpeech")
        try:
            text = labels(decoder, samples.tobytes())
        except RuntimeError:
            print(f"{file}: left out, since its words cannot be aligned", file=sys.stderr)
            continue
        (out / f"{file.stem}.lab").write_text(text)
        soundfile.write(out / f"{file.stem}.wav", samples, RATE)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
