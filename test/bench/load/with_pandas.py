"""Reads a file once, with every default. The clock starts after the import."""
import json
import sys
import time

import pandas

start = time.perf_counter()
frame = pandas.read_csv(sys.argv[1])
ms = (time.perf_counter() - start) * 1000
total = sum(float(column.abs().sum()) for _, column in frame.items() if column.dtype.kind in "if")
print(json.dumps({"ms": ms, "rows": len(frame), "total": total}))
