"""Starts headless Chromium, for the tests and for the manual's picture."""
import os
import shutil

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.support.wait import WebDriverWait

FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
         "--disable-component-update", "--disable-sync", "--disable-dev-shm-usage"]


def on_path(*names):
    for path in filter(None, map(shutil.which, names)):
        return path
    raise SystemExit(f"{names[0]} is not on PATH: install chromium and chromium-driver")


def start():
    options = webdriver.ChromeOptions()
    options.binary_location = on_path("chromium", "chromium-browser")
    for flag in FLAGS + (["--no-sandbox"] if os.geteuid() == 0 else []):
        options.add_argument(flag)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
    return webdriver.Chrome(service=Service(on_path("chromedriver")), options=options)


def load(driver, page):
    driver.get(page.as_uri())
    # On a busy machine, get() can return while a large page is still being parsed.
    loaded = "return location.href == arguments[0] && document.readyState == 'complete'"
    WebDriverWait(driver, 120, 0.05).until(lambda _: driver.execute_script(loaded, page.as_uri()))


def emulate(driver, width=1200, height=900, scheme="light", media="screen"):
    driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride",
                           {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False})
    driver.execute_cdp_cmd("Emulation.setEmulatedMedia",
                           {"media": media, "features": [{"name": "prefers-color-scheme", "value": scheme}]})
