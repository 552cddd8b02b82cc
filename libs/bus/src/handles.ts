import type { Answer, Call, Input, Scope } from '@canopy/contracts';
import { MessagePattern, Payload } from '@nestjs/microservices';

type Handler<C extends Call> = (scope: Scope, input: Input<C>) => Answer<C>;

/** Makes a controller's method the answer to a call. The compiler holds it to the contract. */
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
