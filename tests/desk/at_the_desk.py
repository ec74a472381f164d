"""Uses the desk as a browser would, with no server. The folder is read again only when a test says so."""

import html
import io
import re
from pathlib import Path

from werkzeug.test import Client

from pullby.desk.app import make_app
from pullby.desk.folder.keeper import Keeper
from pullby.desk.guards import Gate
from pullby.desk.sitting import Sitting
from pullby.plant.job import Job
from writers import HEADINGS, as_csv

ORIGIN, TOKEN = "http://127.0.0.1:8123", "token-of-this-test"
SHORT, LONG = ["V3", 2, 9, 58], ["V3", 2, 90, 58]  # accepted, and replaced


def remarked(*texts):
    return {"list.csv": [[*HEADINGS, "Remarks"], *([f"C-{n}", *SHORT, text] for n, text in enumerate(texts, 1))]}


def write_plant(folder, files):
    folder.mkdir(exist_ok=True)
    for name, content in files.items():
        (folder / name).write_bytes(content if isinstance(content, bytes) else as_csv(content))
    return folder


def contents(folder):
    files = (each for each in folder.rglob("*") if each.is_file() and each.suffix != ".lock")
    return {each.relative_to(folder).as_posix(): each.read_bytes() for each in files}


def words(response):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", response.text)).split())


class Desk:
    def __init__(self, folder=None, reviewer="Pat Lee"):
        self.folder, self.sitting = folder, Sitting(Job(), reviewer=reviewer)
        self.client = Client(Gate(make_app(self.sitting), TOKEN, 8123))
        if folder:
            self.sitting.chosen = Keeper(Path(folder).resolve(), Job())
            self.refresh()

    def refresh(self):
        self.sitting.keeper.refresh()
        return self.sitting.keeper.snapshot and self.register

    @property
    def register(self):
        return self.sitting.snapshot.register

    @property
    def standings(self):
        pairs = zip(self.refresh().conduits, self.register.judgments, strict=True)
        return {conduit.conduit: entry.standing for conduit, entry in pairs}

    def is_ready_but_for_groups(self):
        """One damaged conduit weighs heavily on a plant of two."""
        return not self.register.gaps and all(each.kind == "group" for each in self.register.open_questions)

    def send(self, method, path, **options):
        return self.client.open(path, method=method, base_url=ORIGIN, follow_redirects=True, **options)

    def get(self, path, **query):
        return self.send("GET", f"/{TOKEN}/{path}", query_string=query)

    def post(self, path, **form):
        return self.send("POST", f"/{TOKEN}/{path}", data=form, headers={"Origin": ORIGIN})

    def upload(self, name, content):
        return self.post("files", files=(io.BytesIO(content), name))

    def question(self, text):
        return next(each for each in self.register.questions if text in each.text)

    def answer(self, text, word="harmless", **more):
        return self.post(f"questions/{self.question(text).id}", answer=word, **more)

    def undo(self, text):
        return self.post(f"questions/{self.question(text).id}/undo")

    def field(self, path, name):
        return re.search(rf'name="{name}" value="([^"]*)"', self.get(path).text)[1]

    def screen(self, **query):
        """The hidden fields of the form that the next screen shows, and where it is sent."""
        return form_of(self.get("questions", **query))

    def save(self, screen, **typed):
        action, hidden = screen
        return self.send("POST", action, data=hidden | typed, headers={"Origin": ORIGIN})


def form_of(page, named="answering"):
    form = re.search(rf'<form[^>]* class="{named}"[^>]* action="([^"]*)"(.*?)</form>', page.text, re.DOTALL)
    if not form:
        return None
    hidden = {}
    for name, value in re.findall(r'<input type="hidden" name="([^"]*)" value="([^"]*)"', form[2]):
        hidden.setdefault(name, []).append(html.unescape(value))
    return form[1], hidden
