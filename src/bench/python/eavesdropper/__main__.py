"""Measures the words that Whisper recovers from under Speechveil and other maskers.

Prints Markdown tables, and draws words-recovered.png in the output folder.
"""

import argparse
import os
import subprocess
import sys
from pathlib import Path

from . import chart, corpus, maskers, microphones, turns
from .levels import PRIVATE_SHARE, STEP_DB, Need, Trial
from .listener import Listener, interval
from .product import Product
from .removers import REMOVERS
from .sound import audio_files

HOME = Path(__file__).resolve().parents[4]
PARTS = ["levels", "headline", "turns", "microphones"]
HEADLINE = [maskers.WHITE, maskers.SHAPED, maskers.SHIPPED]


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="eavesdrop", description=__doc__)
    add = parser.add_argument
    add("talkers", type=Path, help="a folder for each talker, of sentences with .txt transcripts")
    add("room", type=Path, nargs="+", help="impulse responses of one room, or a folder of them")
    add("--out", type=Path, default=HOME / "target/eavesdrop", help="for results and caches")
    add("--only", choices=PARTS, nargs="+", default=PARTS, help="the parts to run")
    add("--level", type=float, default=3, help="dB(A) over the speech, for turns")
    add("--headline-removers", choices=REMOVERS, nargs="*", default=list(REMOVERS))
    add("--resume", action="store_true", help="keep what the product played in the last run")
    add("--threads", type=int, default=os.cpu_count())
    return parser.parse_args()


def _table(title: str, rows: list[list[str]]) -> None:
    print(f"## {title}\n")
    for row in [rows[0], ["---"] * len(rows[0]), *rows[1:]]:
        print(f"| {' | '.join(row)} |")
    print(flush=True)


def _needs(model: str, needs: dict[str, Need]) -> None:
    def saving(need: Need, other: Need) -> str:
        low, high = interval(other.resampled - need.resampled)
        saved_db = other.level_db - need.level_db
        return "" if need is other else f"{saved_db:.1f} ({low:.1f} to {high:.1f})"

    rows = [["Masker", "Over speech", "Saved on white", "Saved on speech-shaped", "Best remover"]]
    for name, need in needs.items():
        low, high = interval(need.resampled)
        savings = [saving(need, needs[other]) for other in (maskers.WHITE, maskers.SHAPED)]
        level = f"{need.level_db:+.1f} ({low:+.1f} to {high:+.1f})"
        rows.append([name, level, *savings, need.remover])
    _table(f"dB(A) that holds {model} to {100 * PRIVATE_SHARE:.0f} % of the words", rows)


def main() -> None:
    options = _arguments()
    rooms = [f for path in options.room for f in (audio_files(path) if path.is_dir() else [path])]
    speech = corpus.load(options.talkers, rooms)
    passages = speech.scored
    product = Product(HOME / "deploy/speechveil", options.out / "played", options.resume)
    sounds = maskers.catalogue(speech, product)
    base = Listener("openai/whisper-base", options.out, options.threads)

    if "levels" in options.only or "headline" in options.only:
        names = list(sounds) if "levels" in options.only else HEADLINE
        curves, needs = {}, {}
        for name in names:
            print(name, file=sys.stderr)
            trial = Trial(passages, sounds[name](), base)
            curves[name] = trial.curve(0)
            needs[name] = trial.need(max(curves[name]), list(REMOVERS))
        _needs(base.model, needs)
        chart.draw(curves, base.model, options.out / "words-recovered.png")
    if "headline" in options.only:
        small = Listener("openai/whisper-small", options.out, options.threads)
        for name in HEADLINE:
            print(name, file=sys.stderr)
            trial = Trial(passages, sounds[name](), small)
            needs[name] = trial.need(max(curves[name]) + STEP_DB, options.headline_removers)
        _needs(small.model, {name: needs[name] for name in HEADLINE})
    level = f"{options.level:+.0f} dB(A) over the speech"
    if "turns" in options.only:
        rows = turns.compare(passages, sounds[maskers.SHIPPED](), product, base, options.level)
        _table(f"Modes, at {level}", rows)
    if "microphones" in options.only:
        for title, rows in microphones.compare(speech, product, base).items():
            _table(title, rows)


if __name__ == "__main__":
    try:
        main()
    except (OSError, subprocess.CalledProcessError) as error:
        raise SystemExit(f"eavesdrop: {error}") from error
