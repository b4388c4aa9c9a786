// undici's index loads three times as much, and installs a global dispatcher that would change the program's `fetch`.
// This path is not public, so package.json names one exact version of undici.
declare module 'undici/lib/dispatcher/client.js' {
  import { Client } from 'undici';
  export default Client;
}
