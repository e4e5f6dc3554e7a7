"""What the runtime counted and measured."""

from dataclasses import dataclass
from typing import Any, NamedTuple


class Phase(NamedTuple):
    """One phase of a protocol: its `name`, `rounds`, `messages` and `seconds`."""

    name: str
    rounds: int
    messages: int
    seconds: float

    @property
    def overlay(self) -> bool:
        """Whether it ran on the overlay of the regions algorithm, and not on the graph's links."""
        return isinstance(self, _OverlayPhase)


class _OverlayPhase(Phase):
    """A fifth field would break programs that unpack a phase."""


class Guess(NamedTuple):
    """What the local algorithm did for one guess of the cycle-witness radius.

    `layers` counts those of the cover in which an actor woke, `cluster_radius` is the greatest,
    and `undecided` counts the links that were left afterwards.
    """

    guess: int
    layers: int
    cluster_radius: int
    rounds: int
    messages: int
    undecided: int


@dataclass(frozen=True)
class Statistics:
    """The runtime's counts, which are the same on every executor, and its measurements.

    rounds                 From start to quiet. Connected components run side by side.
    messages               One for each message and link that it crosses.
    max_message_bits       The size of the largest message.
    threads                The number that the run could use.
    seconds                The run's time, without the conversion of the graph.
    phases                 A `Phase` for each, in order of first use.
    synchronizer_messages  From the async executor: its own messages,
    virtual_time           and the time that passed, in units of the longest link delay.
    parallelism            Work divided by span: an estimate, which ignores memory bandwidth.
    simd                   The vector instructions that ran.
    unread_messages        The part of `messages` that no handler could read.
    aggregated_values      The values given to aggregates, which are not among the `messages`.
    serial_share           The part of `seconds` outside parallel regions, from 0 to 1.
    algorithm              The one that ran, which is never "auto",
    executor               what ran its actors,
    seed                   and the seed of its random choices.
    """

    rounds: int
    messages: int
    max_message_bits: int
    threads: int
    seconds: float
    phases: list[Phase]
    synchronizer_messages: int = 0
    virtual_time: float = 0.0
    parallelism: float = 1.0
    simd: str = "scalar"
    unread_messages: int = 0
    aggregated_values: int = 0
    serial_share: float = 1.0
    algorithm: str = "single"
    executor: str = "parallel"
    seed: int = 1


def statistics(fields: dict[str, Any]) -> Statistics:
    """Takes every figure that the command has for a run, so a new one fails here until added."""
    figures = dict(fields["stats"])
    figures["seconds"] = figures.pop("compute_seconds")
    figures["phases"] = [
        (_OverlayPhase if "overlay" in phase else Phase)(*(phase[name] for name in Phase._fields))
        for phase in figures["phases"]
    ]
    return Statistics(**figures)
