function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min((next[j] ?? 0) + 1, (row[j + 1] ?? 0) + 1, (row[j] ?? 0) + (a[i] === b[j] ? 0 : 1)));
    }
    row = next;
  }
  return row[b.length] ?? 0;
}

/** ` Did you mean "x"?` for the known name nearest to a mistyped one, or `''` when none is near. */
export function suggest(typed: string, known: Iterable<string>): string {
  const wanted = typed.toLowerCase();
  let nearest: string | undefined;
  let bound = Math.min(Math.max(2, Math.floor(typed.length / 3)), 8) + 1;
  for (const name of known) {
    if (Math.abs(name.length - typed.length) >= bound) continue;
    const distance = editDistance(wanted, name.toLowerCase());
    if (distance < bound) [nearest, bound] = [name, distance];
  }
  return nearest === undefined ? '' : ` Did you mean "${nearest}"?`;
}

/** Replaces the characters that could steer a terminal, or that XML cannot carry, by `\uXXXX`. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]|[\p{Cs}\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu, (character) => {
    return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  });
}

/** Somebody else's text, shortened, escaped and in quotes, to stand in a message. */
export function quote(text: string, maxLength = 100): string {
  return printable(JSON.stringify(text.length > maxLength ? `${text.slice(0, maxLength)}…` : text));
}
