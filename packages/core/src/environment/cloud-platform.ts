export const CLOUD_PLATFORMS = [
  'none',
  'cloud-foundry',
  'heroku',
  'sap',
  'nomad',
  'kubernetes',
  'azure-app-service',
  'aws-ecs',
] as const;

export type CloudPlatform = (typeof CLOUD_PLATFORMS)[number];

export type Variables = Readonly<Record<string, string | undefined>>;

/** The platform whose variables these are. */
export function detectCloudPlatform(env: Variables): CloudPlatform {
  const has = (name: string): boolean => env[name] !== undefined;
  if (has('VCAP_APPLICATION') || has('VCAP_SERVICES')) return 'cloud-foundry';
  if (has('DYNO')) return 'heroku';
  if (has('HC_LANDSCAPE')) return 'sap';
  if (has('NOMAD_ALLOC_ID')) return 'nomad';
  if (Object.keys(env).some((name) => name.endsWith('_SERVICE_HOST') && has(name.replace(/HOST$/, 'PORT'))))
    return 'kubernetes';
  const azure = ['WEBSITE_SITE_NAME', 'WEBSITE_INSTANCE_ID', 'WEBSITE_RESOURCE_GROUP', 'WEBSITE_SKU'];
  if (azure.every(has)) return 'azure-app-service';
  return env.AWS_EXECUTION_ENV?.startsWith('AWS_ECS') ? 'aws-ecs' : 'none';
}
