import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import fuzzy_osf as osf

CHAIN = "".join(f"s{it} < s{it // 2}.\n" for it in range(1, 100_000))
LOOP = "use steps 300000. loop(X) :- loop(X)."


def lets_others_run(work):
    """With no forced switches, this thread goes on early only if the work gives up the lock."""
    events = []
    worker = threading.Thread(target=lambda: (work(), events.append("worked")))
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        worker.start()
        events.append("went on")
        worker.join()
    finally:
        sys.setswitchinterval(interval)
    return events == ["went on", "worked"]


def test_work_in_python_keeps_the_lock():
    assert not lets_others_run(lambda: sum(range(1_000_000)))


def test_long_work_gives_up_the_lock():
    looping = osf.Knowledge(LOOP)
    assert lets_others_run(lambda: osf.Knowledge(CHAIN))
    assert lets_others_run(lambda: looping.prove("loop(a)"))


def test_threads_share_knowledge(films):
    def ask(number):
        return films.unify(f"horror(f{number} -> {number})", "thriller").term

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(ask, range(500))) == [f"slasher(f{it} -> {it})" for it in range(500)]
