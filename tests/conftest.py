import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--refresh", action="store_true", help="write the expected files anew")


@pytest.fixture(scope="session")
def shared():
    """The folder of real records and standards that stands beside the checkout."""
    folder = Path(__file__).resolve().parents[2] / "shared"
    if not (folder / "corpus").is_dir():
        pytest.skip("the real records in ../shared are not here")
    return folder


@pytest.fixture(scope="session")
def measure(shared):
    """Runs one of the yardsticks that come with the real records, and gives its figure."""

    def last_line(*arguments):
        command = [sys.executable, shared / "measure.py", *arguments]
        done = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace")
        print(done.stdout, done.stderr)
        return done.stdout.splitlines()[-1]

    return last_line


@pytest.fixture(scope="module")
def browser():
    """Playwright's event loop runs as long as this lives, and other modules need their own."""
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if chromium is None:
        pytest.skip("Chromium is not installed")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        quiet = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
        browser = playwright.chromium.launch(executable_path=chromium, args=quiet)
        yield browser
        browser.close()


@pytest.fixture
def page(browser):
    context = browser.new_context()
    yield context.new_page()
    context.close()
