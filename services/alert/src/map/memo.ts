/** Keeps what `make` gives for as long as its argument lives. Stored results stay the same objects until they change. */
export function memo<Key extends object, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const made = new WeakMap<Key, Value>();
  return (key) => {
    const value = made.get(key) ?? make(key);
    made.set(key, value);
    return value;
  };
}

/** Keeps the last `most` answers, by key. One that fails is not kept. */
export function recent<Value>(most: number): (key: string, load: () => Promise<Value>) => Promise<Value> {
  const kept = new Map<string, Promise<Value>>();
  return (key, load) => {
    const value = kept.get(key) ?? load();
    kept.set(key, value);
    value.catch(() => kept.delete(key));
    if (kept.size > most) kept.delete([...kept.keys()][0]);
    return value;
  };
}
