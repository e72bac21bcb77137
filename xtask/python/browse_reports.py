"""Opens reports in headless Chromium at desktop and phone widths, and saves screenshots.

Usage: browse_reports.py FOLDER [GRAPH ...]. CHROMIUM and CHROMEDRIVER override the search of PATH.
"""

import base64
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

from selenium import webdriver

WIDTHS = {"desktop": 1280, "phone": 375}
MARKUP = "<script>document.title='broken'</script><img src=x onerror=alert(1)>"
QUIET = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]

# Text that leaves its figure would be cut off.
CLIPPED_TEXT = """
return [...document.querySelectorAll('svg text')].filter(text => {
    const box = text.getBoundingClientRect(), frame = text.ownerSVGElement.getBoundingClientRect();
    return box.left < frame.left - 1 || box.right > frame.right + 1
        || box.bottom > frame.bottom + 1;
}).map(text => text.textContent);
"""
CUT_OFF_VERDICTS = """
const frame = document.querySelector('.verdicts .scroll');
return frame !== null && frame.scrollWidth > frame.clientWidth + 1;
"""
# Each download must be a document of its own.
BROKEN_DOWNLOADS = """
return [...document.querySelectorAll('a[download$=".svg"]')].filter(link => {
    const bytes = Uint8Array.from(atob(link.href.split(',')[1]), c => c.charCodeAt(0));
    const text = new TextDecoder().decode(bytes);
    const parsed = new DOMParser().parseFromString(text, 'image/svg+xml');
    return parsed.querySelector('parsererror, script') !== null;
}).map(link => link.download);
"""


def program(name: str) -> str:
    path = os.environ.get(name.upper()) or shutil.which(name)
    if path is None:
        sys.exit(f"{name} is not on PATH; on Debian, install chromium and chromium-driver")
    return path


def start_browser() -> Any:
    options = webdriver.ChromeOptions()
    options.binary_location = program("chromium")
    as_root = hasattr(os, "geteuid") and os.geteuid() == 0
    for flag in QUIET + ["--no-sandbox"] * as_root:
        options.add_argument(flag)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
    return webdriver.Chrome(options, webdriver.ChromeService(program("chromedriver")))


def own_cases(folder: Path) -> dict[str, list[str]]:
    """The arguments for a graph of each kind, a degenerate one and an oddly named one, and many."""
    files = {
        "arcs.txt": "".join(f"{u} {(u * u + k) % 60}\n" for u in range(60) for k in (1, 2, 7)),
        "star.txt": "hub a\nhub b\nhub c\n",
        "odd.csv": "source,target\n"
        + "".join(
            f'"{MARKUP}{u}","{MARKUP}{(3 * u + k) % 20}"\n' for u in range(20) for k in (1, 2)
        ),
        "odd-nodes.csv": f'id,"{MARKUP}"\n'
        + "".join(f'"{MARKUP}{u}","{MARKUP}{u % 2}"\n' for u in range(21)),
    }
    files["subjects.csv"] = "layer,source,target,weight\n" + "".join(
        f'"{MARKUP}{subject}",{u},{v},{(u * v + subject) % 17 + 20 // (v - u)}\n'
        for subject in range(3)
        for v in range(24)
        for u in range(v)
    )
    for name, text in files.items():
        (folder / name).write_text(text)
    of_labels = [f"{name}:{MARKUP}" for name in ("mixing", "by-group:degree")]
    odd = [str(folder / "odd.csv"), "--nodes", str(folder / "odd-nodes.csv")]
    return {
        "labels": [*odd, *(word for name in of_labels for word in ("--stat", name))],
        "small": ["example:karate"],
        "directed": [str(folder / "arcs.txt"), "--directed"],
        "two-mode": ["example:davis"],
        "weighted": ["example:lesmis", "--edge-weights", "-n", "200"],
        "degenerate": [str(folder / "star.txt")],
        "markup": odd,
        "many": [str(folder / "subjects.csv"), "--layer=all", "--density=0.2,0.3", "-n", "100"],
    }


def faults(browser: Any, page: Path, width: int, picture: Path) -> list[str]:
    metrics = {"width": width, "height": 800, "deviceScaleFactor": 1, "mobile": False}
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)
    browser.get_log("performance")
    browser.get(page.as_uri())
    found = [f"console: {entry['message']}" for entry in browser.get_log("browser")]
    events = [json.loads(entry["message"])["message"] for entry in browser.get_log("performance")]
    sent = (e["params"] for e in events if e["method"] == "Network.requestWillBeSent")
    addresses = [request["request"]["url"] for request in sent]
    if page.as_uri() not in addresses:
        found.append("the log of requests misses the page itself")
    found += [f"request: {a}" for a in addresses if not a.startswith((page.as_uri(), "data:"))]
    found += [f"clipped: {text}" for text in browser.execute_script(CLIPPED_TEXT)]
    found += [f"broken download: {name}" for name in browser.execute_script(BROKEN_DOWNLOADS)]
    if browser.execute_script("return document.querySelectorAll('script, img').length"):
        found.append("text became markup")
    if page.stem == "markup" and MARKUP not in browser.execute_script(
        "return document.body.innerText"
    ):
        found.append("the odd name is not shown")
    if "`" in browser.execute_script("return document.body.innerText"):
        found.append("a note shows a backtick")
    if browser.execute_script(CUT_OFF_VERDICTS):
        found.append("the verdicts do not fit the screen")
    if browser.execute_script("return document.documentElement.scrollWidth") > width:
        found.append("the page is wider than the screen")
    height = browser.execute_script("return document.documentElement.scrollHeight")
    clip = {"x": 0, "y": 0, "width": width, "height": height, "scale": 1}
    shot = browser.execute_cdp_cmd(
        "Page.captureScreenshot", {"clip": clip, "captureBeyondViewport": True}
    )
    picture.write_bytes(base64.b64decode(shot["data"]))
    return found


def main() -> None:
    folder = Path(sys.argv[1]).resolve()
    folder.mkdir(parents=True, exist_ok=True)
    cases = own_cases(folder) | {Path(path).name.split(".")[0]: [path] for path in sys.argv[2:]}
    failed = 0
    with start_browser() as browser:
        for name, arguments in cases.items():
            page = folder / f"{name}.html"
            command = ["kgraph_null", "report", *arguments, "--seed", "1", "-o", str(page)]
            subprocess.run([sys.executable, "-m", *command], check=True, stderr=subprocess.PIPE)
            for device, width in WIDTHS.items():
                found = faults(browser, page, width, folder / f"{name}-{device}.png")
                print(f"{name}, {device}: {'; '.join(found) or 'ok'}")
                failed += bool(found)
            (folder / f"{name}.pdf").write_bytes(base64.b64decode(browser.print_page()))
    print(f"{len(cases) * len(WIDTHS) - failed} passed, {failed} failed")
    sys.exit(failed > 0)


if __name__ == "__main__":
    main()
