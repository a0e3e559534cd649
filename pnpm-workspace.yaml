packages:
  - packages/*
  - packages/autoconfigure/*
  - packages/starters/*
  - examples/*
  - examples/bamboo-starter/application

catalog:
  '@types/node': ^20.19.43
  rolldown: ^1.5.1
  typescript: ^7.1.2
  vitest: ^4.1.12
  zod: ^4.6.7

# The root scripts need only Node and npm: pnpm installs before it runs one.
verifyDepsBeforeRun: install
confirmModulesPurge: false
updateNotifier: false

# For an installation from a git URL, npm reads the root package.json, and it knows neither `workspace:` nor `catalog:`.
# So the root has plain ranges, and what it needs from the workspace is named here.
packageExtensions:
  vernal-workspace:
    dependencies:
      '@vernal/test': workspace:^

# Its binaries are prebuilt, so its install script has nothing to do.
ignoredBuiltDependencies:
  - '@photostructure/sqlite'
