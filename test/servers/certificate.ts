import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

export type Certificate = ReturnType<typeof makeCertificate>;

/** Makes a certificate for loopback that is its own authority. */
export function makeCertificate(folder: string) {
  const [cert, key] = ['tls.crt', 'tls.key'].map((name) => join(folder, name));
  const request = 'req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=localhost';
  const names = 'subjectAltName=DNS:localhost,IP:127.0.0.1';
  execFileSync('openssl', [...request.split(' '), '-addext', names, '-out', cert, '-keyout', key], {
    stdio: 'pipe',
  });
  return { cert, key };
}
