"""Time several pieces of work in turns, so that a noisy moment falls on all of them alike."""

import math
import time


def best_times(works, rounds=5, turn=0.3):
    """The best time of each work, and its answer. In each round each has `turn` seconds."""
    best = [math.inf] * len(works)
    answers = [None] * len(works)
    for _ in range(rounds):
        for n, work in enumerate(works):
            end_of_turn = time.perf_counter() + turn
            while (start := time.perf_counter()) < end_of_turn:
                answers[n] = work()
                best[n] = min(best[n], time.perf_counter() - start)
    return best, answers
