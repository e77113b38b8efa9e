"""Runs work on parts of the meter data: on this machine's threads or processes, or on Dask."""
