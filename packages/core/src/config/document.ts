import * as z from 'zod';
import { bindCandidates } from '../binding/bind.js';
import { candidatesUnder, indexOf, isExact } from '../binding/candidates.js';
import type { KeyObserver } from '../binding/input-reader.js';
import type { Schema } from '../binding/schema-shape.js';
import { CLOUD_PLATFORMS, type CloudPlatform } from '../environment/cloud-platform.js';
import { describeOrigin } from '../environment/origin.js';
import { parseProfileExpression, type ProfileTest } from '../environment/profile-expression.js';
import type { PropertyResolver } from '../environment/property-resolver.js';
import type { Property, MapPropertySource } from '../environment/property-source.js';
import { VernalError } from '../errors/vernal-error.js';
import type { Location } from './locations/location.js';

/** What is known so far of the things that switch documents on. */
export interface Activation {
  readonly platform?: CloudPlatform;
  readonly profiles?: readonly string[];
}

export const ACTIVATE_SCHEMA = z.object({
  onProfile: z
    .array(z.string())
    .default([])
    .describe('Profile expressions, of which one must hold for this document to apply.'),
  onCloudPlatform: z.enum(CLOUD_PLATFORMS).optional().describe('The platform on which this document applies.'),
});

// A misspelt condition would switch its document on everywhere, so a warning is not enough.
const NO_UNKNOWN_CONDITION: KeyObserver = {
  unknown({ property: { key, origin } }) {
    throw new VernalError({
      code: 'PROPERTY_UNKNOWN',
      description: `'${key}' is no condition, so its document would always apply.`,
      action: 'The conditions are on-profile and on-cloud-platform.',
      place: describeOrigin(origin),
    });
  },
  deprecated() {},
};

/** A source in the tree of imports: one document of a file, or a source such as the arguments. */
export class Document {
  /** What it imported before the profiles were known, and after; each strongest first. The later beat the earlier. */
  early: Document[] | undefined;
  late: Document[] | undefined;
  /** Groups of locations, weakest first. */
  imports: readonly (readonly Location[])[] | undefined;
  /** Set for a profile's variant of a file until it has moved up beside the variants of its importer. */
  isRisingVariant = false;
  /** The profiles that its `on-profile` names. */
  readonly mentionedProfiles: string[] = [];
  #profileTests: readonly ProfileTest[] = [];
  #platform: CloudPlatform | undefined;

  /** @param base The location against which its relative imports resolve. */
  constructor(
    readonly source?: MapPropertySource,
    readonly base?: string,
  ) {}

  /** This document and all that it imports, strongest first. */
  *[Symbol.iterator](): Generator<Document> {
    for (const child of [...(this.late ?? []), ...(this.early ?? [])]) yield* child;
    yield this;
  }

  isActive({ platform, profiles }: Activation): boolean {
    if (this.#platform && this.#platform !== platform) return false;
    return (
      this.#profileTests.length === 0 ||
      (!!profiles && this.#profileTests.some((test) => test((name) => profiles.includes(name))))
    );
  }

  /** Binds keys of this document alone. Their placeholders resolve through `resolver`. */
  bind<T>(resolver: PropertyResolver, key: string, schema: Schema<T>, observer?: KeyObserver): T {
    return bindCandidates(resolver, key, schema, candidatesUnder(key, this.source ? [this.source] : []), observer);
  }

  firstUnder(key: string): Property | undefined {
    return candidatesUnder(key, this.source ? [this.source] : [])[0]?.property;
  }

  /** Reads the conditions of a loaded document, and refuses profile keys that would come too late to work. */
  readActivation(resolver: PropertyResolver, isProfileVariant: boolean): void {
    const activate = this.firstUnder('boot.config.activate');
    if (activate) {
      const { onProfile, onCloudPlatform } = this.bind(
        resolver,
        'boot.config.activate',
        ACTIVATE_SCHEMA,
        NO_UNKNOWN_CONDITION,
      );
      this.#profileTests = onProfile.map((expression) =>
        parseProfileExpression(expression, describeOrigin(activate.origin)),
      );
      this.#platform = onCloudPlatform;
      this.mentionedProfiles.push(...onProfile.flatMap((expression) => expression.split(/[\s()&|!]+/)));
    }
    for (const candidate of candidatesUnder('boot.profiles', this.source ? [this.source] : [])) {
      const { key, origin } = candidate.property;
      const canonical = key.replace(/^spring\./, 'boot.');
      const subject = canonical === key ? `'${key}'` : `'${key}' (${canonical})`;
      const refuse = (problem: string, action: string): VernalError =>
        new VernalError({
          code: 'PROFILE_KEY_MISPLACED',
          description: `${subject} ${problem}.`,
          action,
          place: describeOrigin(origin),
        });
      if (isExact(candidate) || indexOf(candidate) !== undefined) {
        throw refuse(
          'no longer selects a document',
          `Use ${key.replace(/profiles.*/i, 'config.activate.on-profile')} instead.`,
        );
      }
      const choosesProfiles = ['active', 'default', 'include', 'group'].includes(
        candidate.segments[candidate.offset]?.relaxed ?? '',
      );
      if (choosesProfiles && (isProfileVariant || this.#profileTests.length > 0)) {
        throw refuse(
          "is in a profile's own file or document, which is read only after the profiles are chosen",
          'Move it to the plain file. To let one profile bring in others, define boot.profiles.group.NAME there.',
        );
      }
    }
  }
}
