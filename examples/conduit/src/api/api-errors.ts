import {
  ExceptionHandler,
  ResponseEntity,
  ResponseStatus,
  RestControllerAdvice,
  ValidationError,
} from '@vernal/starter-web';
import { Invalid, NotFound, NotYours, type Refusal, Unauthenticated } from '../errors.js';

interface ErrorBody {
  readonly errors: Record<string, string[]>;
}

/** Errors in the shape that RealWorld's clients expect, in place of problem details. */
@RestControllerAdvice()
export class ApiErrors {
  @ExceptionHandler(Unauthenticated)
  unauthenticated(error: Unauthenticated): ResponseEntity<ErrorBody> {
    return ResponseEntity.status(401, bodyOf(error)).header('www-authenticate', 'Token');
  }

  @ExceptionHandler(NotYours)
  @ResponseStatus(403)
  notYours(error: NotYours): ErrorBody {
    return bodyOf(error);
  }

  @ExceptionHandler(NotFound)
  @ResponseStatus(404)
  notFound(error: NotFound): ErrorBody {
    return bodyOf(error);
  }

  @ExceptionHandler(Invalid)
  @ResponseStatus(422)
  invalid(error: Invalid): ErrorBody {
    return bodyOf(error);
  }

  @ExceptionHandler(ValidationError)
  @ResponseStatus(422)
  malformed(error: ValidationError): ErrorBody {
    const errors: ErrorBody['errors'] = {};
    // A client's form knows `user.email` as `email`.
    for (const { field, message } of error.errors) (errors[field.replace(/^\w+\./, '') || 'body'] ??= []).push(message);
    return { errors };
  }
}

function bodyOf({ subject, problem }: Refusal): ErrorBody {
  return { errors: { [subject]: [problem] } };
}
