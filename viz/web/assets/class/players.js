const MANY_PLAYERS = 30;

// The names on the projector, and the dialog in which a seat moves to a new phone or a player is removed.
class PlayerList {
  constructor(/** @type {Projector} */ projector) {
    this.projector = projector;
    this.chips = new Map();
    byId("keep").onclick = () => byId("player").close();
    byId("move").oninput = () => setTexts({ "move-problem": "" });
    byId("move").onsubmit = (event) => {
      event.preventDefault();
      this.order("move", { number: Number(byId("number").value) });
    };
    byId("remove").onclick = () => byId("picked").reportValidity() && this.order("remove");
  }

  // The chips are kept from view to view, so that a click on one is not lost while the class chooses.
  show(players, ticked) {
    byId("players").classList.toggle("many", players.length > MANY_PLAYERS);
    const present = new Set(players.map(({ id }) => id));
    for (const [id, chip] of this.chips) if (!present.has(id) && this.chips.delete(id)) chip.remove();
    for (const player of players) {
      const { id, name, away } = player;
      if (!this.chips.has(id)) {
        const title = "Move to a new phone, or remove";
        this.chips.set(
          id,
          element(
            "li",
            button(element("bdi", name), () => this.open(id), { title }),
          ),
        );
        byId("players").prepend(this.chips.get(id)); // so that a newcomer sees the name arrive
      }
      this.chips.get(id).classList.toggle("ticked", ticked(player));
      this.chips.get(id).classList.toggle("away", away);
    }
  }

  // It repeats the address and the code, which a locked or finished room does not show.
  open(picked = "") {
    const { code, view } = this.projector;
    const byName = [...view.players].sort((one, other) => one.name.localeCompare(other.name));
    const options = byName.map(({ id, name }) => new Option(name, id));
    refill(byId("picked"), picked ? [] : new Option("Pick a player", ""), options);
    byId("picked").value = picked;
    byId("number").value = "";
    setTexts({ "move-address": byId("address").textContent, "move-code": code, "move-problem": "" });
    byId("player").showModal();
    byId(picked ? "number" : "picked").focus();
  }

  // After a refusal the dialog stays, with what was typed.
  async order(action, details = {}) {
    const player = Number(byId("picked").value);
    const { error = "" } = await this.projector.connection.send(action, { player, ...details });
    setTexts({ "move-problem": error });
    if (!error) byId("player").close();
  }
}
