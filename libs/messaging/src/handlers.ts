import { Catch, type RpcExceptionFilter, UseFilters, applyDecorators } from '@nestjs/common';
import { EventPattern, MessagePattern } from '@nestjs/microservices';
import type { Question, Topic } from '@tallyhouse/contracts';
import { type Observable, throwError } from 'rxjs';

/** Nest would replace the error with a generic one, and an outage could no longer be told from a bad message. */
@Catch()
class KeepError implements RpcExceptionFilter {
  catch(error: unknown): Observable<never> {
    return throwError(() => error);
  }
}

/** Marks a controller method that takes `Received<T>[]`. Messages can come twice, so it must ignore repeats. */
export function Consumes<T>(topic: Topic<T>): MethodDecorator {
  return applyDecorators(EventPattern(topic.name, { topic: () => topic }), UseFilters(new KeepError()));
}

/** Marks a controller method that answers another service's question. */
export function Answers<In, Out>({ name }: Question<In, Out>): MethodDecorator {
  return applyDecorators(MessagePattern(name), UseFilters(new KeepError()));
}
