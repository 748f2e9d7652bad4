const PAGE_SIZE = 1024;

interface Page<T> {
  slots: (T | undefined)[];
  used: number;
}

/** Items by id. Ids mostly count up, so pages of slots are quicker and smaller than a Map. */
export class IdTable<T> {
  size = 0;
  private readonly pages = new Map<number, Page<T>>();
  private lastNumber = -1;
  private lastPage: Page<T> | undefined;

  get(id: number): T | undefined {
    return this.page(id)?.slots[id % PAGE_SIZE];
  }

  /** The id must be free. */
  add(id: number, item: T): void {
    let page = this.page(id);
    if (!page) {
      page = this.lastPage = { slots: new Array<T | undefined>(PAGE_SIZE), used: 0 };
      this.pages.set(this.lastNumber, page);
    }
    page.slots[id % PAGE_SIZE] = item;
    page.used++;
    this.size++;
  }

  /** The id must be in use. */
  delete(id: number): void {
    const page = this.page(id) as Page<T>;
    page.slots[id % PAGE_SIZE] = undefined;
    this.size--;
    if (--page.used === 0) {
      this.pages.delete(this.lastNumber);
      this.lastPage = undefined;
    }
  }

  /** All items, by rising id. */
  all(): T[] {
    const items: T[] = [];
    for (const [, { slots }] of [...this.pages].sort(([a], [b]) => a - b)) {
      for (let i = 0; i < PAGE_SIZE; i++) if (slots[i] !== undefined) items.push(slots[i] as T);
    }
    return items;
  }

  private page(id: number): Page<T> | undefined {
    const number = Math.floor(id / PAGE_SIZE);
    if (number !== this.lastNumber) {
      this.lastNumber = number;
      this.lastPage = this.pages.get(number);
    }
    return this.lastPage;
  }
}
