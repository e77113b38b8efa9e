import numpy as np
import pytest
from scipy import special

from typeconsumers.distributions.special import normal_cdf, student_975


@pytest.mark.parametrize("count", [100, 6000])
def test_the_normal_distribution_is_scipys_far_into_the_tail(count):
    z = np.r_[-np.inf, np.linspace(-35, 8, count), np.inf].reshape(2, -1).T
    assert np.allclose(normal_cdf(z), special.ndtr(z), rtol=1e-12, atol=0)


@pytest.mark.parametrize("degrees", [1, 9, 29, 30, 49, 399, 1_000_000])
def test_students_quantile_is_scipys(degrees):
    assert student_975(degrees) == pytest.approx(special.stdtrit(degrees, 0.975), rel=2e-8)
