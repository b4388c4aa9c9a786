/** One challenge of a `WWW-Authenticate` header. */
export interface Challenge {
  /** In lower case. */
  readonly scheme: string;
  /** The bare token of NTLM and Negotiate. */
  token?: string;
  readonly parameters: Map<string, string>;
}

const item = /(?:[^",]|"(?:[^"\\]|\\.)*")+/g;
const parameter = /^([\w*-]+)\s*=\s*(?:"(.*)"|([^=\s].*))$/;

/** Reads the challenges of a header, in which commas part both challenges and their parameters (RFC 9110 §11.6.1). */
export function parseChallenges(header = ''): Challenge[] {
  const challenges: Challenge[] = [];
  for (const [written] of header.matchAll(item)) {
    let rest = written.trim();
    if (!parameter.test(rest)) {
      const [scheme = ''] = rest.split(' ', 1);
      challenges.push({ scheme: scheme.toLowerCase(), parameters: new Map() });
      rest = rest.slice(scheme.length).trim();
    }
    const current = challenges.at(-1);
    const [, name, quoted, bare = ''] = parameter.exec(rest) ?? [];
    if (name) current?.parameters.set(name.toLowerCase(), quoted?.replace(/\\(.)/g, '$1') ?? bare);
    else if (current && rest) current.token = rest;
  }
  return challenges;
}
