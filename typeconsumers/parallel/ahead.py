"""Making the next item on another thread while the last one is used."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor

from tariffs.support.threads import Item


def one_ahead(items: Iterator[Item]) -> Iterator[Item]:
    """The same items, none of which may be None. An error comes in its turn."""
    with ThreadPoolExecutor(1) as pool:
        coming = pool.submit(next, items, None)
        while (item := coming.result()) is not None:
            coming = pool.submit(next, items, None)
            yield item
