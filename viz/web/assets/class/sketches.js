// The pictures of the lesson that is before the room. They come after its words, since they must be drawn first.
class Sketches {
  constructor(onChange) {
    this.onChange = onChange;
    this.drawn = null;
    this.excuse = ""; // to show in their place
  }

  async turnTo(lesson) {
    if (lesson === this.wanted?.lesson) return;
    const wanted = (this.wanted = { lesson });
    this.drawn = null;
    this.excuse = "The picture is on its way…";
    while (lesson && wanted === this.wanted) {
      const answer = await ask("sketches", wanted);
      if (!worthRetrying(answer)) return void (wanted === this.wanted && this.receive(answer));
      await sleep(RETRY_MS);
    }
  }

  receive(answer) {
    if (answer.error) this.excuse = answer.error;
    else this.drawn = answer;
    this.onChange();
  }
}
