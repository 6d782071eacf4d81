"""Runs a command, then writes its seconds and its peak resident bytes as the last line of stderr."""
import resource
import subprocess
import sys
import time

start = time.perf_counter()
status = subprocess.call(sys.argv[1:])
peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
print(f"\n{time.perf_counter() - start} {peak}", file=sys.stderr)
sys.exit(status)
