// The QR code and the address. They are looked up again and again, since a laptop may change its network.
const LOOK_AGAIN_MS = 10000;
const UNREACHABLE_WARNINGS = {
  machine: [
    "Phones cannot join yet.",
    " The server listens on this machine alone. Stop it, and start it again as ",
    "peermon serve --host 0.0.0.0",
    ". This room will still be here.",
  ],
  offline: ["Phones cannot join yet.", " This machine is on no network. Join the class's wifi, or a hotspot.", "", ""],
};

class JoinAddresses {
  constructor(/** @type {RoomConnection} */ connection) {
    this.connection = connection;
    byId("addresses").onchange = () => this.show();
    this.keepLooking();
  }

  async keepLooking() {
    while (!this.connection.ended) {
      if (!document.hidden) await this.look();
      await sleep(this.found ? LOOK_AGAIN_MS : RETRY_MS);
    }
  }

  async look() {
    const found = await this.connection.send(`addresses?page=${encodeURIComponent(ROOT.href)}`);
    if (found.error || JSON.stringify(found) === JSON.stringify(this.found)) return;
    this.found = found;
    byId("addresses").replaceChildren(...found.addresses.map(({ url }) => element("option", new URL(url).host)));
    byId("other-addresses").hidden = found.addresses.length < 2;
    const [headline, cause, command, end] = UNREACHABLE_WARNINGS[found.reach] ?? [];
    byId("unreachable").hidden = !headline;
    if (headline) byId("unreachable").replaceChildren(element("b", headline), cause, element("code", command), end);
    this.show();
  }

  show() {
    const { url, qr } = this.found.addresses[byId("addresses").selectedIndex];
    byId("qr").src = qr;
    byId("address").textContent = url.slice(0, url.lastIndexOf("/"));
  }
}
