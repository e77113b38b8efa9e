"""Speed and memory, each beside a floor or a rival in the same run: python -m benchmarks.speed [NAME...]"""
