/** What one Anywire end tells the other beside the envelope. */
export interface Note {
  readonly role: 'request' | 'one-way' | 'reply';
  readonly id: string;
  readonly action?: string;
  /** In milliseconds since the epoch. */
  readonly deadline?: number;
  readonly headers: Record<string, string>;
}

/** A note as a query string, which no server's treatment of white space can change. Headers keep their names. */
export function writeNote({ headers, ...fields }: Note): string {
  const query = new URLSearchParams(headers);
  for (const [name, value] of Object.entries(fields)) {
    if (value !== undefined && value !== Number.POSITIVE_INFINITY) query.set(`.${name}`, String(value));
  }
  return query.toString();
}

export function readNote(text: string): Note {
  const query = new URLSearchParams(text);
  const role = query.get('.role');
  return {
    role: role === 'one-way' || role === 'reply' ? role : 'request',
    id: query.get('.id') ?? '',
    action: query.get('.action') ?? undefined,
    deadline: Number(query.get('.deadline')) || undefined,
    headers: Object.fromEntries([...query].filter(([name]) => !name.startsWith('.'))),
  };
}
