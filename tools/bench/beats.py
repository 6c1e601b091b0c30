"""Compares our beats and onsets with aubio's, over the first minute of each of Neverball's songs.

Usage: beats.py BENCH_BEATS. Fails if a tick's analysis takes 0.1 ms of processor time or more.
"""

import statistics
import subprocess
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

SONGS = Path("/usr/share/games/neverball/bgm")
LIMIT_MS = 0.1


def run(*command: str, given: bytes = b"") -> bytes:
    return subprocess.run(command, input=given, stdout=subprocess.PIPE, check=True).stdout


def share_near(times: list[float], others: list[float], within_s: float) -> float:
    near = sum(any(abs(time - other) <= within_s for other in others) for time in times)
    return near / max(len(times), 1)


def compare(program: str, song: Path, wav: str) -> float:
    """Prints the song's row, and returns the milliseconds that a tick took."""
    run("sox", "-V1", "-D", str(song), "-r", "48000", "-c", "1", wav, "trim", "0", "60")
    ours: dict[str, list[float]] = defaultdict(list)
    for line in run(program, given=run("sox", wav, "-t", "f32", "-")).decode().splitlines():
        kind, value = line.split()
        ours[kind].append(float(value))
    beats = [float(word) for word in run("aubiotrack", "-i", wav).split()]
    onsets = [float(word) for word in run("aubioonset", "-i", wav).split()]
    their_bpm = 60 / statistics.median(b - a for a, b in zip(beats, beats[1:]))
    ticks = ours["ticks"][0]
    tick_ms = ours["ms"][0] / ticks
    print(
        f"| {song.stem} | {len(ours['bpm']) / ticks:.0%} "
        f"| {statistics.median(ours['bpm'] or [0.0]):.1f} | {their_bpm:.1f} "
        f"| {share_near(ours['beat'], beats, 0.07):.0%} "
        f"| {share_near(ours['hit'], onsets, 0.05):.0%} "
        f"| {share_near(onsets, ours['hit'], 0.05):.0%} | {tick_ms:.3f} |"
    )
    return tick_ms


def main() -> int:
    print("| Song | Confident | Our bpm | aubio's | Our beats shared | Our hits shared ", end="")
    print("| Its onsets shared | ms a tick |\n" + "|---" * 8 + "|")
    with tempfile.TemporaryDirectory() as folder:
        songs = sorted(SONGS.glob("*.ogg"))
        costs = [compare(sys.argv[1], song, f"{folder}/song.wav") for song in songs]
    return int(max(costs) >= LIMIT_MS)


if __name__ == "__main__":
    sys.exit(main())
