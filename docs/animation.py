"""Record the README's animation from the built book: python -m docs.animation CHROMIUM"""

import io
import sys
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

DOCS = Path(__file__).resolve().parent
FRAMES = range(0, 101, 3)

with sync_playwright() as playwright:
    browser = playwright.chromium.launch(executable_path=sys.argv[1])
    page = browser.new_page(viewport={"width": 720, "height": 900})
    page.goto((DOCS.parent / "build/book/index.html").as_uri())
    page.add_style_tag(content=".fpcore-about { display: none }")
    player = page.locator(".fpcore-player")
    pictures = []
    for frame in FRAMES:
        player.get_by_role("slider").fill(str(frame))
        page.wait_for_timeout(200)
        pictures.append(Image.open(io.BytesIO(player.screenshot())).convert("RGB"))
first, *rest = pictures
first.save(DOCS / "phase-mixing.gif", save_all=True, append_images=rest, duration=130, loop=0)
