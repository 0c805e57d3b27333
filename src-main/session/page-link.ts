import type { Answer, Notice, Page, Question } from './api.ts';

/** The page, if one is connected. Notices and questions wait for one; it fetches the rest when it connects. */
export class PageLink {
  #page: Page | undefined;
  readonly #waiting: ((page: Page) => void)[] = [];

  get current(): Page | undefined {
    return this.#page;
  }

  attach(page: Page): void {
    this.#page = page;
    for (const deliver of this.#waiting.splice(0)) deliver(page);
  }

  detach(page: Page): void {
    if (this.#page === page) this.#page = undefined;
  }

  notify(level: Notice['level'], message: string): void {
    this.#whenConnected((page) => page.notify({ level, message }));
  }

  /** A page that goes away has dismissed the question. */
  ask(question: Question): Promise<Answer | undefined> {
    return new Promise((resolve) =>
      this.#whenConnected((page) => page.ask(question).then(resolve, () => resolve(undefined))),
    );
  }

  /** Whether the user takes the one choice offered. */
  async confirm(title: string, detail: string, choice: string): Promise<boolean> {
    return (await this.ask({ title, detail, choices: [choice] }))?.choice === choice;
  }

  #whenConnected(deliver: (page: Page) => void): void {
    if (this.#page) deliver(this.#page);
    else this.#waiting.push(deliver);
  }
}
