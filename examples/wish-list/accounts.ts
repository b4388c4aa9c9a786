import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';

interface Account {
  salt: string;
  hash: string;
  wishes: string[];
}

const hashOf = (password: string, salt: string): Promise<Buffer> =>
  new Promise((resolve, reject) =>
    scrypt(password, salt, 32, (error, hash) => (error ? reject(error) : resolve(hash))),
  );

/** The shop's customers, in a JSON file. A change is on disk before its call is answered, and so before it is acknowledged. */
export class Accounts {
  readonly #file: string;
  readonly #accounts: Map<string, Account>;

  constructor(file: string) {
    this.#file = file;
    this.#accounts = new Map(existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')).accounts : []);
  }

  /** False if the name is taken. */
  async open(name: string, password: string): Promise<boolean> {
    const salt = randomBytes(16).toString('hex');
    const hash = (await hashOf(password, salt)).toString('hex');
    if (this.#accounts.has(name)) return false;
    this.#save(name, { salt, hash, wishes: [] });
    return true;
  }

  async isPassword(name: string, password: string): Promise<boolean> {
    const account = this.#accounts.get(name);
    const hash = await hashOf(password, account?.salt ?? '');
    return account !== undefined && timingSafeEqual(hash, Buffer.from(account.hash, 'hex'));
  }

  wishesOf(name: string): string[] {
    return this.#accounts.get(name)?.wishes ?? [];
  }

  setWishes(name: string, wishes: string[]): void {
    const account = this.#accounts.get(name);
    if (account) this.#save(name, { ...account, wishes });
  }

  #save(name: string, account: Account): void {
    const accounts = [...this.#accounts.set(name, account)];
    writeFileSync(`${this.#file}.new`, JSON.stringify({ version: 1, accounts }), { mode: 0o600, flush: true });
    renameSync(`${this.#file}.new`, this.#file);
  }
}
