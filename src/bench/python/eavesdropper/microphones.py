"""Words recovered behind a door as `calibrate` sets the masker, with one to four microphones."""

import sys
from dataclasses import dataclass

import numpy as np

from . import arrays
from .corpus import WINDOW, Corpus, Passage
from .corridor import Corridor, corridor, heard, through_door, ventilation
from .listener import Listener, Score
from .product import Product
from .sound import RATE, Sound, gain, rms_a, through

LOUDSPEAKERS = (1, 2, 4, 8)
MICROPHONES = (1, 2, 4)
SPEECH_DBFS = -48  # A-weighted, at the first microphone
BACKGROUND_DB = -20  # against the speech; a noisier corridor would only help the masker
UNCALIBRATED_DB = 6  # where the amplifier is set before calibrating, against the speech
CALIBRATION = 20 * RATE


@dataclass(frozen=True)
class Place:
    """One passage as it is heard in its own corridor, a row for each microphone."""

    corridor: Corridor
    speech: Sound
    calibration_talk: Sound
    background: Sound


def compare(corpus: Corpus, product: Product, listener: Listener) -> dict[str, list[list[str]]]:
    """Two tables by their titles: the better attack's words, and each attack's own."""
    passages = corpus.scored
    places = [_place(index, passage, corpus) for index, passage in enumerate(passages)]
    bare = [place.speech[0] + place.background[0, : place.speech.shape[1]] for place in places]
    best = [["Loudspeakers", "Masker over speech", *(f"Microphones: {n}" for n in MICROPHONES)]]
    best.append(["none", "", str(listener.score(passages, bare)), "", ""])
    each = [["Loudspeakers", "Microphones", "Attack", "Speech over masker gained", "Words"]]
    for count in LOUDSPEAKERS:
        print(f"{count} loudspeakers", file=sys.stderr)
        noises = [
            _calibrated(f"{i}-{count}", place, count, product) for i, place in enumerate(places)
        ]
        pairs = list(zip(places, noises, strict=True))
        over_db = [_over_db(noise[0], place.speech[0]) for place, noise in pairs]
        row = [
            str(count),
            f"{np.mean(over_db):+.1f} dB(A) ({min(over_db):+.1f} to {max(over_db):+.1f})",
        ]
        for microphones in MICROPHONES:
            scores: list[Score] = []
            for name in arrays.ATTACKS if microphones > 1 else ["null"]:
                results = [_attack(name, microphones, place, noise) for place, noise in pairs]
                scores.append(listener.score(passages, [sound for sound, _ in results]))
                gained = f"{np.mean([gained_db for _, gained_db in results]):.1f} dB(A)"
                if microphones > 1:
                    each.append([str(count), str(microphones), name, gained, str(scores[-1])])
            row.append(str(max(scores, key=lambda score: score.share)))
        best.append(row)
    return {"Words behind a door, as calibrated": best, "The same, by attack": each}


def _place(index: int, passage: Passage, corpus: Corpus) -> Place:
    """The room is calibrated on the same talker's other sentences."""
    outside = corridor(index)
    other = next(tuning for tuning in corpus.tuning if tuning.talker == passage.talker)
    speech, talk = (
        heard(outside.door, through_door(through(passage.paths[0], spoken.speech)))
        for spoken in (passage, other)
    )
    background = ventilation(len(speech), 2 * WINDOW, np.random.default_rng(index))
    return Place(
        outside,
        speech * gain(SPEECH_DBFS) / rms_a(speech[0]),
        talk[0] * gain(SPEECH_DBFS) / rms_a(talk[0]),
        background * gain(SPEECH_DBFS + BACKGROUND_DB) / rms_a(background[0]),
    )


def _calibrated(name: str, place: Place, count: int, product: Product) -> Sound:
    """Two windows of masker and background, once `calibrate` has set the level and the EQ."""

    def sounding(played: Sound) -> Sound:
        routes = zip(place.corridor.loudspeakers, played, strict=False)
        return np.asarray(np.sum([heard(paths, sound) for paths, sound in routes], axis=0))

    stock = product.masker("uncalibrated", max(LOUDSPEAKERS) * CALIBRATION, {})
    before = sounding(stock.reshape(-1, CALIBRATION)[:count])[0]
    amplifier = gain(SPEECH_DBFS + UNCALIBRATED_DB) / rms_a(before)
    quiet = place.background[0]
    settings = product.calibrate(
        f"calibration-{name}",
        speech=place.calibration_talk + quiet[: len(place.calibration_talk)],
        masker=amplifier * before + quiet[-CALIBRATION:],
        background=quiet[:CALIBRATION],
    )
    after = product.masker(f"calibrated-{name}", count * 2 * WINDOW, settings)
    return amplifier * sounding(after.reshape(count, -1)) + place.background


def _attack(name: str, microphones: int, place: Place, noise: Sound) -> tuple[Sound, float]:
    """What the listener gets, having learned from the first window, and the dB(A) gained."""
    speech = place.speech[:microphones]
    lesson, cover = noise[:microphones, :WINDOW], noise[:microphones, WINDOW:][:, : speech.shape[1]]
    filters = arrays.learn(arrays.ATTACKS[name], lesson, place.corridor.door[:microphones])
    spoken, left = arrays.combined(filters, speech), arrays.combined(filters, cover)
    return spoken + left, _over_db(cover[0], speech[0]) - _over_db(left, spoken)


def _over_db(sound: Sound, other: Sound) -> float:
    return float(20 * np.log10(rms_a(sound) / rms_a(other)))
