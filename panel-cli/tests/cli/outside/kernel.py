"""Imports Linux's panel drivers and device trees, and compares the modes with what GCC and dtc make of them.

Usage: kernel.py LINUX_SOURCE. It writes into the current directory.
"""
import collections, glob, json, os, re, subprocess, sys

linux = sys.argv[1]
findings = collections.Counter()


def run(*command, text=None):
    done = subprocess.run(command, input=text, capture_output=True, text=True)
    assert done.returncode == 0, (command, done.stderr[-2000:])
    return done.stdout


def imported(path):
    """The modes of each spec that `path` gives, and how many specs are drafts."""
    folder = "specs/%d/" % len(glob.glob("specs/*"))
    run("panel", "import", path, "-o", folder)
    specs, drafts = [], 0
    for name in glob.glob(folder + "*"):
        text = open(name).read()
        if "\ntodo " in text:
            drafts += 1
            continue
        model = json.loads(run("panel", "build", name, "--format", "json"))
        parts = lambda axis: [axis[part] for part in ("active", "front", "sync", "back")]
        # A tree may leave the clock at zero, and the import then assumes one.
        clock = lambda mode: 0 if any(row.endswith("clock") for row in model["assumed"]) else mode["clock_hz"]
        modes = [(clock(mode), *parts(mode["horizontal"]), *parts(mode["vertical"])) for mode in model["modes"]]
        if model["interface"]["kind"] == "dbi":
            left, top = model["interface"]["offset"]
            modes = [(0, model["timing"]["width"], 0, 0, left, model["timing"]["height"], 0, 0, top)]
        specs.append((model, modes))
    return specs, drafts


def count(specs, kind):
    for model, _ in specs:
        findings.update({(kind, "range-order") for note in model["notes"] if "out of order" in str(note)})
        findings.update({(kind, erratum["check"]) for erratum in model["errata"]})


def compiled_modes(source):
    """The modes of each `panel_desc`, by its name, as a program built from the driver's own tables prints them."""
    tables = re.findall(r"^static (?:const )?struct (?:drm_display_mode|display_timing|panel_desc(?:_dsi)?) [\w\[\]]+ +=.*?^};", source, re.S | re.M)
    types = re.findall(r"^struct (?:panel_delay|panel_desc|panel_desc_dsi) \{.*?^};", source, re.S | re.M)
    flags = set(re.findall(r"\b(?:DRM|DISPLAY|MEDIA|MIPI)_\w+", "".join(tables)))
    program = """#include <stdio.h>
        #define ARRAY_SIZE(a) (sizeof(a) / sizeof(*a))
        typedef unsigned u32; enum mipi_dsi_pixel_format { NONE };
        struct drm_display_mode { int clock, hdisplay, hsync_start, hsync_end, htotal, vdisplay, vsync_start, vsync_end, vtotal, flags, width_mm, height_mm; };
        struct display_timing { struct { u32 min, typ, max; } pixelclock, hactive, hfront_porch, hback_porch, hsync_len, vactive, vfront_porch, vback_porch, vsync_len; int flags; };
    """ + "".join("#define %s 0\n" % flag for flag in flags) + "\n".join(types + tables) + """
        void show(const char *name, const struct panel_desc *d) {
            for (const struct display_timing *t = d->timings; t && t < d->timings + d->num_timings; t++)
                printf("%s %u %u %u %u %u %u %u %u %u\\n", name, t->pixelclock.typ, t->hactive.typ, t->hfront_porch.typ, t->hsync_len.typ,
                    t->hback_porch.typ, t->vactive.typ, t->vfront_porch.typ, t->vsync_len.typ, t->vback_porch.typ);
            for (const struct drm_display_mode *m = d->modes; m && m < d->modes + d->num_modes; m++)
                printf("%s %d000 %d %d %d %d %d %d %d %d\\n", name, m->clock, m->hdisplay, m->hsync_start - m->hdisplay, m->hsync_end - m->hsync_start,
                    m->htotal - m->hsync_end, m->vdisplay, m->vsync_start - m->vdisplay, m->vsync_end - m->vsync_start, m->vtotal - m->vsync_end);
        }
        int main(void) {"""
    for name in re.findall(r"^static const struct panel_desc(?:_dsi)? (\w+) +=", "\n".join(tables), re.M):
        program += 'show("%s", (const void *)&%s);' % (name, name)
    run("gcc", "-w", "-x", "c", "-", "-o", "tables", text=program + "}")
    modes = collections.defaultdict(list)
    for name, *figures in map(str.split, run("./tables").splitlines()):
        modes[name].append(tuple(map(int, figures)))
    return modes


for driver in "panel-simple.c", "panel-edp.c":
    path = "%s/drivers/gpu/drm/panel/%s" % (linux, driver)
    source = open(path).read()
    modes = compiled_modes(source)
    specs, drafts = imported(path)
    count(specs, driver)
    ours = {"%s,%s" % (model["vendor"], model["model"]): own for model, own in specs}
    matches = [pair for pair in re.findall(r'\.compatible = "([^"]+)",\s*\.data = &(\w+)', source) if pair[0] != "panel-dpi"]
    for compatible, name in matches:
        assert ours[compatible] == modes[name] != [], (compatible, ours[compatible], modes[name])
    entries = len(re.findall(r"^\tEDP_PANEL_ENTRY2?\(", source, re.M))
    assert len(specs) + drafts == len(matches) + entries
    print("%s: %d entries equal GCC's, and %d more are matched by EDID, of which %d have no mode" % (driver, len(matches), entries, drafts))

NAMES = "clock-frequency hactive hfront-porch hsync-len hback-porch vactive vfront-porch vsync-len vback-porch".split()


def compiled_timings(path):
    """Compiles a tree into tree.dtb, and reads the typical figures of its timing nodes from what dtc prints."""
    prefixes = linux + "/scripts/dtc/include-prefixes"
    source = run("gcc", "-E", "-nostdinc", "-I", prefixes, "-undef", "-D__DTS__", "-x", "assembler-with-cpp", path)
    run("dtc", "-q", "-@", "-i", os.path.dirname(path), "-o", "tree.dtb", "-", text=source)
    modes = set()
    for node in re.findall(r"\{([^{}]*\bhactive = [^{}]*)[{}]", run("dtc", "-q", "-O", "dts", "tree.dtb")):
        cells = [re.search(r"\s%s = <(.*?)>" % name, node) for name in NAMES]
        cells = [cell[1].split() if cell else None for cell in cells]
        modes.add(tuple(int(own[len(own) // 2], 0) if own else None for own in cells))
    return modes


sources = {path: open(path, errors="replace").read() for path in glob.glob(linux + "/arch/*/boot/dts/**/*.dts*", recursive=True)}
timed = {path for path, text in sources.items() if "hactive" in text}
includes = {path: {os.path.normpath(os.path.join(os.path.dirname(path), name)) for name in re.findall(r'^\s*[#/]include/? *"(.*?)"', text, re.M)} for path, text in sources.items()}
reach = set(timed)
while more := {path for path in sources if path not in reach and includes[path] & reach}:
    reach |= more
for path in sorted(timed):
    count(imported(path)[0], "trees")
equal = 0
for path in sorted(path for path in reach if not path.endswith(".dtsi")):
    expected = compiled_timings(path)
    for form in [path, "tree.dtb"] if expected else []:
        ours = {mode for _, modes in imported(form)[0] for mode in modes}
        assert ours == expected, (path, form, ours ^ expected)
    equal += bool(expected)
print("%d files with a timing node came in; %d boards equal dtc's, as source and compiled" % (len(timed), equal))
for (kind, check), specs in sorted(findings.items()):
    print("%s: %d specs contradict %s" % (kind, specs, check))
