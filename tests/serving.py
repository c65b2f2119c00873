"""A real `peermon serve` that a test can kill and restart, and a script that runs a room on it."""

import csv
import io
import re
import subprocess
import sys

import httpx


class Served:
    def __init__(self, folder, *options, port=0):
        self.folder, self.options, self.port = folder, options, port
        self.data, self.log = folder / "rooms.sqlite", folder / "served.log"

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *_):
        self.process.terminate()
        self.process.communicate()

    def start(self):
        command = [sys.executable, "-m", "scenarios", "serve", "--no-browser", *self.options]
        command += ["--port", str(self.port), "--data", self.data]
        with self.log.open("a") as log:
            self.process = subprocess.Popen(
                command, cwd=self.folder, stdout=subprocess.PIPE, stderr=log, text=True
            )
        self.greeting = self.process.stdout.readline() + self.process.stdout.readline()
        self.port = int(re.search(r":(\d+)/", self.greeting)[1])
        self.url = f"http://127.0.0.1:{self.port}"

    def kill(self):
        self.process.kill()
        self.process.wait()
        self.process.stdout.close()


class Script:
    """One room, through the promised routes."""

    client = httpx.Client(trust_env=False, timeout=90, limits=httpx.Limits(keepalive_expiry=1))

    def __init__(self, url, **body):
        made = self.client.post(f"{url}/api/rooms", json=body).raise_for_status().json()
        self.code, self.key = made["code"], made["key"]
        self.url = f"{url}/api/rooms/{self.code}"

    def post(self, route, secret, **body):
        return self.client.post(f"{self.url}/{route}", json=body, headers=bearer(secret))

    def get(self, route, secret):
        return self.client.get(f"{self.url}/{route}".rstrip("/"), headers=bearer(secret))

    def order(self, route, **body):
        return self.post(route, self.key, **body).raise_for_status().json()

    def join(self, name):
        return self.post("join", None, name=name).raise_for_status().json()["token"]

    def choose(self, token, period, action):
        return self.post("choose", token, period=period, action=action).status_code

    def view(self, secret=None):
        return self.get("", secret or self.key).raise_for_status().json()

    def rows(self):
        return rows_in(self.get("results.csv", self.key).raise_for_status().text)


def bearer(secret):
    return {"Authorization": f"Bearer {secret}"} if secret else {}


def rows_in(text):
    return list(csv.DictReader(io.StringIO(text.removeprefix("\ufeff"))))


def check_default_wages(rows, first_of_chain):
    """Every wage and payoff, against the default game's contract as the manual words it."""
    reports = {(row["period"], row["team"], int(row["worker"])): row["report"] for row in rows}
    for row in rows:
        worker, chain = int(row["worker"]), int(row["period"]) >= first_of_chain
        team = [
            row["principal_report"],
            *(reports[row["period"], row["team"], k] for k in (1, 2, 3, 4)),
        ]
        compared = team[worker - 1 : worker + (1 if chain else 2)]
        wage = 40 if len(set(compared)) == 1 else 0
        assert (row["part"], float(row["wage"])) == ("2" if chain else "1", wage)
        assert float(row["payoff"]) == wage - (10 if row["action"] == "work" else 0)
        assert row["action"] == "shirk" or row["report"] == row["state"]
