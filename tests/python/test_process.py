"""Threads, signals and fork. What might hang runs in a process of its own."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from textwrap import dedent

import numpy as np
import pytest

import isthmus

PRELUDE = """
import concurrent.futures, multiprocessing, os, signal, threading
import numpy as np
import isthmus

edges = np.random.default_rng(1).integers(50_000, size=(100_000, 2))

def count_bridges(_=None):
    return len(isthmus.bridges(edges))
"""


def output_of(script, folder=None):
    command = [sys.executable, "-c", PRELUDE + dedent(script)]
    return subprocess.check_output(command, cwd=folder, text=True, timeout=120)


def test_threads_share_a_graph():
    graph = isthmus.Graph(np.random.default_rng(1).integers(50_000, size=(100_000, 2)))
    with ThreadPoolExecutor(4) as pool:
        answers = list(pool.map(isthmus.bridges, [graph] * 8))
    assert answers[0] and answers == [isthmus.bridges(graph)] * 8


def test_another_thread_runs_and_ctrl_c_ends_the_call():
    # The synchronizer crosses every link in every round, so this run would take hours. The thread
    # that interrupts it needs the GIL.
    script = """
        # A background job inherits SIGINT as ignored, and then Python sets no handler.
        signal.signal(signal.SIGINT, signal.default_int_handler)
        path = isthmus.Graph(np.arange(200_000).repeat(2)[1:-1].reshape(-1, 2))
        try:
            threading.Timer(0.5, os.kill, [os.getpid(), signal.SIGINT]).start()
            isthmus.find_bridges(path, executor="async")
            print("finished")
        except KeyboardInterrupt:
            print("interrupted", isthmus.bridges([(0, 1)]))
    """
    assert output_of(script) == "interrupted [(0, 1)]\n"


def test_forked_children_work_and_so_does_their_parent():
    script = """
        counts = []
        threads = concurrent.futures.ThreadPoolExecutor(1)
        for _ in range(3):
            counts += [count_bridges(), threads.submit(count_bridges).result()]
            with multiprocessing.get_context("fork").Pool(2) as pool:
                counts += pool.map(count_bridges, range(2))
        print(len(counts), len(set(counts)))
    """
    assert output_of(script) == "12 1\n"


def test_a_fork_in_the_middle_of_a_call_fails_clearly(tmp_path):
    script = """
        os.mkfifo(pipe := "pipe")
        reader = threading.Thread(target=lambda: print(isthmus.bridges(pipe)))
        reader.start()
        with open(pipe, "w") as writer:  # returns once the call has opened the other end
            if os.fork() == 0:
                try:
                    count_bridges()
                except RuntimeError as error:
                    print("spawn" in str(error), flush=True)
                os._exit(0)
            os.wait()
            writer.write("1 2")
        reader.join()
    """
    assert output_of(script, tmp_path) == "True\n[(1, 2)]\n"


@pytest.mark.parametrize("graph", ["edges", "(edge for edge in pairs)"])
def test_the_interpreter_exits_while_a_daemon_thread_is_in_a_call(graph):
    script = f"""
        pairs, is_running = edges.tolist(), threading.Event()
        def work():
            while True:
                isthmus.bridges({graph})
                is_running.set()
        for _ in range(3):
            threading.Thread(target=work, daemon=True).start()
        print(is_running.wait())
    """
    assert output_of(script) == "True\n"


def test_one_thread_reads_a_compressed_file(tmp_path):
    script = """
        import gzip
        with gzip.open("edges.txt.gz", "wt", compresslevel=1) as file:
            file.write("".join(f"{u} {v}\\n" for u, v in edges.tolist()) * 20)
        counts = {len(os.listdir("/proc/self/task"))}
        signal.signal(signal.SIGALRM, lambda *_: counts.add(len(os.listdir("/proc/self/task"))))
        signal.setitimer(signal.ITIMER_REAL, 0.001, 0.001)
        isthmus.read("edges.txt.gz", threads=1, repeats="merge")
        signal.setitimer(signal.ITIMER_REAL, 0)
        print(len(counts))
    """
    assert output_of(script, tmp_path) == "1\n"


def test_a_timeout_ends_the_call():
    path = np.arange(200_000).repeat(2)[1:-1].reshape(-1, 2)
    with pytest.raises(TimeoutError):
        isthmus.bridges(path, executor="async", timeout=0.05)
    assert isthmus.bridges([(0, 1)], timeout=float("inf")) == [(0, 1)]
