/** The keys of `boot.factories` that core loads, each with the method that it calls. */
export const BUILT_IN_KEYS: ReadonlyMap<string, string | undefined> = new Map([
  ['ApplicationContextInitializer', 'initialize'],
  ['ApplicationListener', 'onApplicationEvent'],
  ['ApplicationRunListener', undefined],
  ['AutoConfiguration', undefined],
  ['AutoConfigurationImportFilter', 'match'],
  ['AutoConfigurationImportListener', 'onAutoConfigurationImport'],
  ['BootstrapRegistryInitializer', 'initialize'],
  ['ConfigDataLocationResolver', 'load'],
  ['EnvironmentPostProcessor', 'postProcessEnvironment'],
  ['ExceptionReporter', 'reportException'],
  ['FailureAnalysisReporter', 'report'],
  ['FailureAnalyzer', 'analyze'],
  ['LoggingSystem', 'initialize'],
  ['PropertySourceLoader', 'load'],
  ['ProtocolResolver', 'resolve'],
]);
