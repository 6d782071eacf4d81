"""Reads a file once, with every default or on the given number of threads. The clock starts after the import."""
import json
import sys
import time

import pandas

if sys.argv[2:]:
    pandas.set_option("mode.max_threads", int(sys.argv[2]))
start = time.perf_counter()
frame = pandas.read_csv(sys.argv[1])
ms = (time.perf_counter() - start) * 1000
total = sum(float(column.abs().sum()) for _, column in frame.items() if column.dtype.kind in "if")
print(json.dumps({"ms": ms, "rows": len(frame), "total": total}))
