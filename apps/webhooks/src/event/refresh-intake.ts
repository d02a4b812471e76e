import { type CallHandler, Inject, Injectable, type NestInterceptor } from '@nestjs/common';
import { type Observable, concatMap } from 'rxjs';
import { Intake } from './intake';

/** Runs between a change to a webhook and its answer, so that the caller's very next write has its event taken in. */
@Injectable()
export class RefreshIntake implements NestInterceptor {
  constructor(@Inject(Intake) private readonly intake: Intake) {}

  intercept(_: unknown, next: CallHandler<unknown>): Observable<unknown> {
    return next.handle().pipe(concatMap((result) => this.intake.refresh().then(() => result)));
  }
}
