"""The spans that the chart offers."""

from ucg_parser.search.analysis import Analysis
from ucg_parser.search.chart import Chart


def task_for(kb, sentence):
    parser = kb.parser()
    return Analysis(parser.grammar, parser.settings, sentence).task


def test_it_counts_the_spans_to_come(base):
    chart = Chart(task_for(base(羊="n", 青草="n"), "羊 青草 羊 青草 青草"))
    left = [chart.spans_from(start, end) for start, end, *_ in chart.spans(every=True)]
    assert left == list(range(15, 0, -1))


def test_it_passes_over_spans_with_no_seed_and_no_run(base):
    task, offered = task_for(base("&& {clause} dj -> n !v", 羊="n", 来="v"), "来 羊 来"), []
    for start, end, seeds, runs, entries in Chart(task).spans():
        entries += [(seed, task.rules.mask(seed)) for seed in seeds]
        offered.append((start, end, len(runs)))
    assert offered == [(0, 1, 0), (1, 2, 0), (2, 3, 0), (1, 3, 1)]
