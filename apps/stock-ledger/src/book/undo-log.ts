/** Changes to things in memory that can be taken back, so that a refused command leaves nothing behind. */
export class UndoLog {
  private steps: (() => unknown)[] = [];

  begin(): void {
    this.steps = [];
  }

  rollBack(): void {
    for (const step of this.steps.reverse()) step();
  }

  onRollBack(step: () => void): void {
    this.steps.push(step);
  }

  push<T>(list: T[], item: T): void {
    list.push(item);
    this.steps.push(() => list.pop());
  }

  add<T>(set: Set<T>, item: T): void {
    if (set.has(item)) return;
    set.add(item);
    this.steps.push(() => set.delete(item));
  }

  put<K, V>(map: Map<K, V>, key: K, value: V): void {
    const before = map.get(key);
    map.set(key, value);
    this.steps.push(() => (before === undefined ? map.delete(key) : map.set(key, before)));
  }

  set<T, K extends keyof T>(target: T, key: K, value: T[K]): void {
    const before = target[key];
    if (before === value) return;
    target[key] = value;
    this.steps.push(() => (target[key] = before));
  }
}
