"""The tables about the runtime itself, one function for each."""

from columns import VERTICES, count_of, rate, ratio_of, readable, time_of
from layout import Column, figure, table, whole
from results import Figures, Group, Row

EXECUTORS = ("reference", "mailboxes", "parallel")
SHORTCUTS = {
    "Queue": "typed packets, and handlers inlined",
    "Post": "a broadcast stored once, and pulled",
    "Combine": "pulled and merged, with no inbox",
    "First": "a bit for each mailbox, and no packets",
}


def cases_of(group: Group) -> list[tuple[str, Figures]]:
    return [case for row in group.values() for case in row.items()]


def crowd_of(group: Group) -> str:
    cases = [case for _, case in cases_of(group)]
    return f"{whole(cases[0]['vertices'])} actors with {whole(cases[0]['edges'])} random links"


def mailboxes(group: Group) -> str:
    return table(
        "Mailbox kinds",
        f"Among {crowd_of(group)}. The first five rows are broadcasts, and the last four are "
        "phases of the single initiator. A message counts for each link that it crosses to a "
        "mailbox of that kind, also where the mailbox merges it or, like `First` and `Least`, "
        "keeps another. Unread are announcements that no handler could read; they are in neither "
        "the messages nor the rate.",
        "Kind", cases_of(group),
        [
            ("Messages", lambda case: whole(readable(case))),
            ("Unread", lambda case: whole(case["unread_messages"])),
            ("ms", lambda case: figure(1000 * case["seconds"])),
            ("Millions a second", lambda case: figure(rate(case))),
        ],
    )


def tokens(group: Group) -> str:
    cases = dict(cases_of(group))
    return table(
        "Queue mailboxes against other actors",
        f"Each of {crowd_of(group)} starts an 8-byte token on a walk of 8 hops. The actors exist "
        "before the clock starts. Bytes are the rise in resident memory, mail included.",
        "Runtime", cases.items(),
        [
            ("Million messages a second", lambda case: figure(rate(case))),
            ("Time ÷ Isthmus's", lambda case: figure(rate(cases["Isthmus"]) / rate(case))),
            ("Bytes an actor", lambda case: whole(case["peak_bytes"] / case["vertices"])),
        ],
    )


def rounds(group: Group) -> str:
    rows = [(f"{graph}: {name}", case) for graph in group for name, case in group[graph].items()]
    return table(
        "The cost of a round",
        "On the path, one or two actors run in a round. On the cycle all 1,024 do, which is among "
        "the smallest rounds that workers share.",
        "Case", rows,
        [
            ("Rounds", lambda case: whole(case["rounds"])),
            ("Parallel", lambda case: whole(case["parallel_rounds"])),
            ("ns a round", lambda case: figure(1e9 * case["seconds"] / case["rounds"])),
        ],
    )


def memory(group: Group) -> str:
    def per_actor(heading: str, *counters: str) -> Column[Row]:
        return heading, lambda row: figure(
            sum(row["single"][counter] for counter in counters) / row["single"]["vertices"]
        )

    return table(
        "Bytes an actor",
        "The single initiator, without the graph: what the engine retains, what the result holds, "
        "and how far resident memory rose.",
        "Graph", group.items(),
        [
            per_actor("Engine", "retained_bytes"),
            per_actor("Result", "result_bytes"),
            per_actor("Both", "retained_bytes", "result_bytes"),
            per_actor("Resident", "peak_bytes"),
        ],
    )


def executors(group: Group) -> str:
    return table(
        "Executors",
        "The single initiator on a fresh engine, in milliseconds. From `reference` to `mailboxes` "
        "it gains threads and packed mail, and from there to `parallel` the schedule. Bytes are "
        "the rise in resident memory, with the mail in flight and the result.",
        "Graph", group.items(),
        [
            VERTICES,
            count_of("Messages", "mailboxes", "messages"),
            *(time_of(name, name) for name in EXECUTORS),
            ratio_of("reference ÷ mailboxes", "reference", "mailboxes"),
            ratio_of("mailboxes ÷ parallel", "mailboxes", "parallel"),
            (
                "mailboxes: bytes an actor",
                lambda row: whole(row["mailboxes"]["peak_bytes"] / row["mailboxes"]["vertices"]),
            ),
        ],
    )


def shortcuts(group: Group) -> str:
    return table(
        "What each shortcut buys",
        f"Milliseconds for one phase among {crowd_of(group)}. Only `parallel` takes the shortcut.",
        "Mailbox: shortcut", [(f"{kind}: {SHORTCUTS[kind]}", row) for kind, row in group.items()],
        [
            count_of("Messages", "mailboxes", "messages"),
            *(time_of(name, name) for name in EXECUTORS),
            ratio_of("mailboxes ÷ parallel", "mailboxes", "parallel"),
        ],
    )


def vectors(group: Group) -> str:
    return table(
        "Vector instructions",
        "Milliseconds for bridges by `auto` on a fresh engine, with the scalar kernels and with "
        "the widest that the processor has.",
        "Graph", group.items(),
        [
            time_of("scalar", "scalar"),
            time_of("vector", "vector"),
            ratio_of("vector ÷ scalar", "vector", "scalar"),
        ],
    )


def stealing(group: Group) -> str:
    def per_step(contender: str) -> Column[Row]:
        return contender, lambda row: figure(
            1e6 * row[contender]["seconds"] / row[contender]["steps"]
        )

    return table(
        "Stealing",
        "Microseconds for a step that adds 1 to each word of an array. `Workers` also times each "
        "chunk, for the statistics' parallelism.",
        "Step", group.items(),
        [
            per_step("Workers"),
            per_step("affinity_partitioner"),
            ratio_of("affinity_partitioner ÷ Workers", "affinity_partitioner", "Workers"),
        ],
    )
