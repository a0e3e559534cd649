/**
 * The base of the classes by which the container finds beans. `implements` leaves no trace at run time, so such a
 * bean would be passed over; the protected member makes the compiler insist on `extends`.
 */
export abstract class ExtensionPoint {
  declare protected readonly useExtendsNotImplements: never;
}
