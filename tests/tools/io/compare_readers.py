#!/usr/bin/env python3
"""Compare two builds of the command on generated files whose links are known.

    compare_readers.py OLD NEW [FILES]

Fails if NEW misreads or refuses a file that OLD read rightly, or assumes more about it.
"""
import collections
import json
import random
import subprocess
import sys
import tempfile
from pathlib import Path

HEADINGS = ["source target", "From To", "site_a site_b", "bus0 bus1", "user friend", "p q", "", ""]
NAMES = ["{v}", "{w}", "N{v}", "{word}", "{word} Bay", "{word}, {v}", "é{word}", "10.0.{v}.1"]
EXTRAS = {
    "": lambda dice, row: row,
    "id": lambda dice, row: row + 1,
    "cable": lambda dice, row: f"C{row + 100}",
    "km": lambda dice, row: dice.randrange(900) / 8,
    "stars": lambda dice, row: dice.randint(1, 5),
    "medium": lambda dice, row: dice.choice(["fibre", "copper"]),
    "since": lambda dice, row: f"2021-03-1{dice.randrange(9)}",
    "lit": lambda dice, row: dice.choice(["yes", "no"]),
    "remark": lambda dice, row: dice.choice(["", "see [1, 2]", "one\ntwo", 'a 5" pipe']),
}


def table(dice, links):
    separator = dice.choice(",,;\t| ")
    header = dice.choice(HEADINGS).split()
    columns = [[heading, *ends] for heading, ends in zip(header or "  ", zip(*links))]
    for heading in dice.sample(sorted(EXTRAS), dice.randrange(4)):
        cells = [EXTRAS[heading](dice, row) for row in range(len(links))]
        columns.insert(dice.choice([0, 9, 9]), [heading, *cells])

    def cell(value):
        text = str(value)
        is_plain = not set(text) & {separator, '"', "\n"} and (text or separator != " ")
        return text if is_plain else '"' + text.replace('"', '""') + '"'

    rows = [separator.join(map(cell, row)) for row in zip(*columns)][0 if header else 1:]
    opening = dice.choice([[], [], [], ["# a survey"], ["Links", ""] if header else []])
    end = dice.choice(["\n", "\n", "\r\n"])
    return dice.choice(["txt", "csv"]), end.join(opening + rows) + end


def lists(dice, links):
    rows = {v: [] for link in links for v in link}
    both_ways = dice.random() < 0.5
    for u, v in links:
        rows[u].append(v)
        rows[v].extend([u] * both_ways)
    between, after = dice.choice([(" ", " "), (",", ","), ("\t", "\t"), (", ", ": ")])
    text = "".join(f"{u}{after if row else ''}{between.join(row)}\n" for u, row in rows.items())
    return dice.choice(["adjlist", "txt"]), text


def declared(dice, links):
    nodes = sorted({v for link in links for v in link})
    state = dice.choice(["up", "down"])
    kind = dice.choice(["json", "graphml", "gml", "gexf", "sif"])
    if kind == "json":
        edges = [{"source": u, "target": v, "status": state, "id": row}
                 for row, (u, v) in enumerate(links)]
        return kind, json.dumps({"directed": dice.random() < 0.5, "links": edges,
                                 "nodes": [{"id": v} for v in nodes]})
    opening, node, edge, closing = {
        "graphml": ("<graphml><graph>", '<node id="{}"/>',
                    '<edge source="{}" target="{}"><data key="k">1</data></edge>',
                    "</graph></graphml>"),
        "gexf": ("<gexf><graph>", '<node id="{}"/>', '<edge source="{}" target="{}"/>',
                 "</graph></gexf>"),
        "gml": ("graph [", 'node [ id "{}" ]', 'edge [ source "{}" target "{}" w 1 ]', "]"),
        "sif": ("", "{}", "{}\tpp\t{}", ""),
    }[kind]
    rows = [opening, *map(node.format, nodes), *(edge.format(*link) for link in links), closing]
    return kind, "\n".join(rows)


def make(seed):
    dice = random.Random(seed)
    count = dice.choice([4, 6, 12, 40, 300])
    style = dice.choice(NAMES)
    names = [style.format(v=v, w=v * 7919 + 100, word=f"{chr(65 + v % 26)}o{chr(107 + v // 26)}")
             for v in range(count)]
    pairs = {tuple(sorted(dice.sample(range(count), 2))) for _ in range(count * 3 // 2)}
    links = [(names[u], names[v]) for u, v in sorted(pairs)]
    if dice.random() < 0.5:
        links = [tuple(dice.sample(link, 2)) for link in dice.sample(links, len(links))]
    return links, *dice.choice([table, table, table, table, lists, declared])(dice, links)


def verdict(command, path, links):
    def run(*options):
        return subprocess.run([command, "convert", path, "--output-format", "tsv", "--threads", "1",
                               *options], capture_output=True, text=True, errors="replace")

    done = run()
    found = [[name.strip('"') for name in row.split("\t")] for row in done.stdout.splitlines()[1:]]
    if done.returncode != 0:
        return "refused"
    if sorted(map(sorted, found)) != sorted(map(sorted, links)):
        return "wrong with a note" if done.stderr else "wrong"
    return "right, assuming" if done.stderr and run("--strict").returncode != 0 else "right"


def main(old, new, files="3000"):
    tally = collections.Counter()
    worse = []
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(int(files)):
            links, extension, text = make(seed)
            path = Path(folder, f"links.{extension}")
            path.write_bytes(text.encode())
            before, after = (verdict(command, path, links) for command in (old, new))
            tally[before, after] += 1
            if before.startswith("right") and after not in ("right", before):
                worse.append(seed)
    for (before, after), count in sorted(tally.items()):
        print(f"{count:6} {before} -> {after}")
    return f"worse on the seeds {worse}" if worse else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
