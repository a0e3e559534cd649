import { attribute, Component, defineAnnotation, type Parameter } from '@vernal/core';
import { ArgumentResolver, type WebRequest } from '@vernal/starter-web';
import { Unauthenticated } from '../errors.js';

/** Gives a handler the `User` who sent the request. Without one that is a 401, unless it is optional. */
export const CurrentUser = defineAnnotation({
  name: 'CurrentUser',
  targets: ['parameter'],
  attributes: { optional: attribute.default(false) },
});

@Component()
export class CurrentUserResolver extends ArgumentResolver {
  resolverFor({ annotations }: Parameter): ((request: WebRequest) => unknown) | undefined {
    const use = annotations.get(CurrentUser);
    if (!use) return undefined;
    return (request) => {
      const user = request.attributes.get(CurrentUser);
      if (!user && !use.optional) throw new Unauthenticated('token', 'is missing');
      return user;
    };
  }
}
