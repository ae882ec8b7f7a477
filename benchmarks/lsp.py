"""Times `panel lsp` from an edit to its findings, and to a completion, beside a run of `panel check`.

Usage: lsp.py PANEL SPEC
"""
import json, statistics, subprocess, sys, time

panel, spec = sys.argv[1:]
text = open(spec).read()
server = subprocess.Popen([panel, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
document = {"uri": "file:///lcd.panel", "version": 1}


def exchange(method, params, **fields):
    body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **fields}).encode()
    server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
    server.stdin.flush()
    length = int(server.stdout.readline().split(b":")[1])
    server.stdout.readline()
    return json.loads(server.stdout.read(length))


def edit():
    change = {"textDocument": document, "contentChanges": [{"text": text + "mistake"}]}
    assert len(exchange("textDocument/didChange", change)["params"]["diagnostics"]) == 1


def complete():
    at = {"textDocument": document, "position": {"line": text.count("\n"), "character": 3}}
    assert exchange("textDocument/completion", at, id=1)["result"]


def check():
    subprocess.run([panel, "check", spec], capture_output=True, check=True)


exchange("initialize", {"capabilities": {}}, id=0)
times = {job: [] for job in (edit, complete, check)}
for _ in range(200):
    for job, own in times.items():
        start = time.perf_counter()
        job()
        own.append(1000 * (time.perf_counter() - start))
for job, own in times.items():
    print("%-8s median %.2f ms, slowest %.2f ms" % (job.__name__, statistics.median(own), max(own)))
