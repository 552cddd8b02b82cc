import type { Answer, Call, Input, Scope } from '@canopy/contracts';
import { MessagePattern, Payload } from '@nestjs/microservices';

type Handler<C extends Call> = (scope: Scope, input: Input<C>) => Answer<C>;

/**
 * Marks a controller's method as the handler of a call. The compiler checks the method's input and
 * output against the call's contract.
 */
export function Handles<C extends Call>(call: C) {
  return <Method extends Handler<C>>(
    target: object,
    key: string,
    descriptor: TypedPropertyDescriptor<Method>,
  ): void => {
    Payload('scope')(target, key, 0);
    Payload('input')(target, key, 1);
    MessagePattern(call.name, { call })(target, key, descriptor);
  };
}
