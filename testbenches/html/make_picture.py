"""Remakes docs/images/report.png with build/tm16sim and ImageMagick."""
import subprocess
import tempfile
from pathlib import Path

import browser

ROOT = Path(__file__).resolve().parents[2]

with tempfile.TemporaryDirectory() as folder, browser.start() as driver:
    page = Path(folder, "report.html")
    subprocess.run(["build/tm16sim", "check", "traces/fast-mcu.vcd", "--chip", "tm1629", "--html", page],
                   cwd=ROOT)
    driver.execute_cdp_cmd("Emulation.setScrollbarsHidden", {"hidden": True})
    browser.emulate(driver, width=1000)
    browser.load(driver, page)
    bottom = driver.execute_script("return document.querySelector('.card').getBoundingClientRect().bottom")
    browser.emulate(driver, width=1000, height=int(bottom) + 14)
    subprocess.run(["convert", "-", "+dither", "-colors", "128", "-strip", "png8:docs/images/report.png"],
                   input=driver.get_screenshot_as_png(), cwd=ROOT, check=True)
