import { execFileSync } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A new authority, certificates from it for `localhost` and for a client, and a stranger that signed neither. */
export function makeCertificates() {
  const folder = mkdtempSync(join(tmpdir(), 'tallyhouse-tls-'));
  const make = (name: string, ...more: string[]) => {
    const [cert, key] = [join(folder, `${name}.crt`), join(folder, `${name}.key`)];
    const request = `req -x509 -days 2 -nodes -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -subj /CN=${name}`;
    execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', cert, ...more], { stdio: 'pipe' });
    return { cert, key };
  };
  const authority = make('authority');
  const signed = ['-CA', authority.cert, '-CAkey', authority.key, '-addext', 'basicConstraints=CA:FALSE'];
  return {
    folder,
    authority,
    stranger: make('stranger'),
    server: make('localhost', ...signed, '-addext', 'subjectAltName=DNS:localhost'),
    client: make('client', ...signed),
  };
}
