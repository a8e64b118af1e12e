// A worker's rest between two ticks, which a request may cut short.

export class Sleeper {
  #wake?: () => void;

  async sleep(milliseconds: number): Promise<void> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    await new Promise<void>((resolve) => {
      this.#wake = resolve;
      if (milliseconds < Infinity) timer = setTimeout(resolve, milliseconds);
    });
    clearTimeout(timer);
  }

  wake(): void {
    this.#wake?.();
  }
}
