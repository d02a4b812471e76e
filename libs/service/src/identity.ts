import type { RequestScope, ServiceName } from '@tallyhouse/contracts';
import { createSigner, createVerifier } from 'fast-jwt';

const LIFETIME_MS = 60_000;
const CLOCK_TOLERANCE_MS = 30_000;

interface Claims {
  aud: string;
  scope?: RequestScope;
}

/** Short-lived tokens, each for one service. One with a scope admits a GraphQL request; one without, a question. */
export class Identity {
  private readonly signer: (claims: Claims) => string;
  private readonly verifier: (token: string) => Claims;

  constructor(secret: string) {
    this.signer = createSigner({ key: secret, algorithm: 'HS256', expiresIn: LIFETIME_MS });
    this.verifier = createVerifier({
      key: secret,
      algorithms: ['HS256'],
      requiredClaims: ['exp'],
      clockTolerance: CLOCK_TOLERANCE_MS,
    });
  }

  sign(service: ServiceName, scope?: RequestScope): string {
    return this.signer(scope ? { aud: service, scope } : { aud: service });
  }

  /** Null unless the `Authorization` header holds a live token for this service. */
  verify(service: ServiceName, header: string | undefined): Claims | null {
    try {
      const claims = this.verifier(header?.replace(/^Bearer /, '') ?? '');
      return claims.aud === service ? claims : null;
    } catch {
      return null;
    }
  }
}
