import { Controller, HttpCode, Inject, Post, Req, Res } from '@nestjs/common';
import { type Session, type SignInResult, loginQuestion, logoutQuestion, setupQuestion } from '@tallyhouse/contracts';
import { Services } from '@tallyhouse/service';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { type ZodType, z } from 'zod';
import { Authenticator, credentialsIn } from './authenticator';
import { Rejection } from './rejection';

const loginBody = z.object({ name: z.string(), password: z.string() });
const setupBody = z.object({ token: z.string(), name: z.string().nullish(), password: z.string() });

function read<Body>(schema: ZodType<Body>, { body }: FastifyRequest, expected: string): Body {
  const parsed = schema.safeParse(body);
  if (!parsed.success) throw new Rejection(400, 'BAD_REQUEST', `Send a JSON object with ${expected}.`);
  return parsed.data;
}

function sessionIn(result: SignInResult, reply: FastifyReply): Session {
  void reply.header('cache-control', 'no-store');
  if ('session' in result) return result.session;
  const { code, reason, path, retryAfterSeconds } = result;
  if (retryAfterSeconds) void reply.header('retry-after', retryAfterSeconds);
  const status = code === 'UNAUTHENTICATED' ? 401 : code === 'TOO_MANY_ATTEMPTS' ? 429 : 400;
  throw new Rejection(status, code, reason, { path });
}

@Controller('auth')
export class AuthController {
  constructor(
    @Inject(Services) private readonly services: Services,
    @Inject(Authenticator) private readonly authenticator: Authenticator,
  ) {}

  @Post('login')
  @HttpCode(200)
  async login(@Req() request: FastifyRequest, @Res({ passthrough: true }) reply: FastifyReply): Promise<Session> {
    const sent = read(loginBody, request, 'a "name" and a "password"');
    return sessionIn(await this.services.ask('accounts', loginQuestion, { ...sent, address: request.ip }), reply);
  }

  @Post('setup')
  @HttpCode(200)
  async setup(@Req() request: FastifyRequest, @Res({ passthrough: true }) reply: FastifyReply): Promise<Session> {
    const sent = read(setupBody, request, 'a "token", a "password" and optionally a "name"');
    const session = sessionIn(await this.services.ask('accounts', setupQuestion, sent), reply);
    this.authenticator.forgetAll();
    return session;
  }

  /** Ending a session that has already ended is no error. */
  @Post('logout')
  @HttpCode(200)
  async logout(@Req() { headers }: FastifyRequest): Promise<object> {
    const token = credentialsIn(headers.authorization)?.secret;
    if (!token)
      throw new Rejection(401, 'UNAUTHENTICATED', 'Send the session to end, as "Authorization: Bearer TOKEN".');
    await this.services.ask('accounts', logoutQuestion, { token });
    this.authenticator.forget(token);
    return {};
  }
}
