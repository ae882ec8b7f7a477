#!/usr/bin/env python3
"""pictures.py PANEL PICTURE: the CPU seconds of `panel import --ocr` on a picture, and of rapidocr's reading of it.

panel's time includes its start and loading the models. rapidocr's does not. Needs `pip install rapidocr==3.10.0 onnxruntime`.
"""
import os, resource, statistics, subprocess, sys, time
from pathlib import Path

import rapidocr

panel, picture = sys.argv[1:]
os.environ["PANEL_OCR_MODELS"] = str(Path(rapidocr.__file__).parent / "models")
# With one thread, none of ONNX Runtime's time is spent spinning.
peer = rapidocr.RapidOCR(params={"Global.log_level": "error", "EngineConfig.onnxruntime.intra_op_num_threads": 1})


def of_children():
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])


def seconds(clock, work):
    start = clock()
    work()
    return clock() - start


def ours():
    subprocess.run([panel, "import", picture, "--ocr"], check=True, capture_output=True)


rounds = [(seconds(of_children, ours), seconds(time.process_time, lambda: peer(picture))) for _ in range(3)]
print("panel %.2f s, rapidocr %.2f s" % tuple(map(statistics.median, zip(*rounds))))
