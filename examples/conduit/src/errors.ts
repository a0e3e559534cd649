// What the services refuse. `ApiErrors` gives each its status.

export abstract class Refusal extends Error {
  /** It reads as a sentence: `new Invalid('email', 'has already been taken')`. */
  constructor(
    readonly subject: string,
    readonly problem: string,
  ) {
    super(`${subject} ${problem}`);
  }
}

export class Unauthenticated extends Refusal {}

export class Invalid extends Refusal {}

export class NotFound extends Refusal {
  constructor(subject: string) {
    super(subject, 'was not found');
  }
}

export class NotYours extends Refusal {
  constructor(subject: string) {
    super(subject, 'belongs to someone else');
  }
}
