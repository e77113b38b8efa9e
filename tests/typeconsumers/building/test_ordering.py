import numpy as np

from typeconsumers.building.ordering import in_order_of


def test_values_go_where_an_argsort_would_put_them():
    scores = np.random.default_rng(0).permutation(np.arange(-60_000, 60_000)).reshape(3, -1) * 1e-9
    rising = np.arange(scores.size).reshape(scores.shape)
    assert np.array_equal(np.take_along_axis(in_order_of(scores, rising), scores.argsort(), axis=1), rising)


def test_equal_scores_favour_no_end():
    (values,) = in_order_of(np.zeros((1, 400)), np.arange(400)[None])
    assert sorted(values) == list(range(400))
    assert abs(np.corrcoef(values, np.arange(400))[0, 1]) < 0.1
